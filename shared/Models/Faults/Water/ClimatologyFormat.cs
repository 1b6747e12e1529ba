using System.Runtime.InteropServices;
using ArgoQc.Geography;
using ArgoQc.Models.Files;

namespace ArgoQc.Models.Faults.Water;

/// <summary>
/// The climatology in a model file. Values are whole thousandths, each as the step from the level above, which packs well.
/// </summary>
internal static class ClimatologyFormat
{
    private const float PerUnit = 1000;
    private const float PerDegree = 16;

    // Temperatures from -17 to 47 and salinities from 0 to 47 fit 16 bits round this.
    private const float Centre = 15;
    private const short Missing = short.MinValue;

    public static float RoundDegrees(float degrees) => MathF.Round(degrees * PerDegree) / PerDegree;

    /// <summary>The water as a file gives it back, so that training sees what scoring will.</summary>
    public static StandardLevels Round(StandardLevels water) => new(
        Array.ConvertAll(water.Temp, value => Decode(Encode(value))),
        Array.ConvertAll(water.Psal, value => Decode(Encode(value))));

    public static void Write(BinaryWriter writer, Climatology climatology)
    {
        writer.WriteArray(StandardLevels.Pres.ToArray());
        writer.WriteArray(climatology.Tracks.Points);
        writer.WriteArray(Array.ConvertAll(climatology.Samples, sample => new Header(sample.Source, sample.Station, sample.Mass)));
        writer.WriteArray([.. climatology.Samples.SelectMany(sample => Steps(sample.Water.Temp))]);
        writer.WriteArray([.. climatology.Samples.SelectMany(sample => Steps(sample.Water.Psal))]);
    }

    public static Climatology Read(BinaryReader reader, Atlas atlas, Constants constants)
    {
        if (!StandardLevels.Pres.SequenceEqual(reader.ReadArray<float>()))
        {
            throw ModelContent.Newer("other standard pressures");
        }

        var tracks = new Tracks(reader.ReadArray<TrackPoint>());
        var headers = reader.ReadArray<Header>();
        var temps = reader.ReadArray<short>();
        var psals = reader.ReadArray<short>();
        var levels = StandardLevels.Count;
        if (temps.Length != (long)headers.Length * levels || psals.Length != temps.Length)
        {
            throw ModelContent.Damaged("its climatology is incomplete");
        }

        var samples = new WaterSample[headers.Length];
        for (var i = 0; i < samples.Length; i++)
        {
            var water = new StandardLevels(Values(temps.AsSpan(i * levels, levels)), Values(psals.AsSpan(i * levels, levels)));
            samples[i] = new WaterSample(headers[i].Source, headers[i].Station, headers[i].Mass, water);
        }

        return new Climatology(atlas, samples, tracks, constants);
    }

    private static short Encode(float value)
    {
        var thousandths = MathF.Round((value - Centre) * PerUnit);
        return Math.Abs(thousandths) <= short.MaxValue ? (short)thousandths : Missing;
    }

    private static float Decode(short code) => code == Missing ? float.NaN : Centre + (code / PerUnit);

    private static short[] Steps(float[] values)
    {
        var steps = new short[values.Length];
        short above = 0;
        for (var k = 0; k < values.Length; k++)
        {
            var code = Encode(values[k]);
            steps[k] = unchecked((short)(code - above));
            above = code;
        }

        return steps;
    }

    private static float[] Values(ReadOnlySpan<short> steps)
    {
        var values = new float[steps.Length];
        short code = 0;
        for (var k = 0; k < values.Length; k++)
        {
            code = unchecked((short)(code + steps[k]));
            values[k] = Decode(code);
        }

        return values;
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Header(int Source, Station Station, WaterMass Mass);
}
