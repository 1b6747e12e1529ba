using System.Buffers;
using System.Text;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Formats.Cleaning;

/// <summary>The CSV of <see cref="CleanRows"/>, but faster: what a profile's rows share is formatted only once.</summary>
internal sealed class CleanCsv : ICleanFormat
{
    private const int FlushBytes = 1 << 16;

    // A level, four numbers and their commas.
    private const int MostBytesOfLevel = 128;

    private readonly ArrayBufferWriter<byte> _buffer = new(2 * FlushBytes);
    private readonly bool _hasChange;
    private readonly Stream _output;

    public CleanCsv(CleanLayout layout, Stream output)
    {
        _hasChange = layout.HasChange;
        _output = output;
        Encoding.UTF8.GetBytes($"{string.Join(',', CleanRows.Columns(layout).Select(column => column.Name))}\n", _buffer);
    }

    public void Write(CleanProfile profile)
    {
        var key = profile.Key;
        var before = Encoding.UTF8.GetBytes(
            $"{CsvRowWriter.Escape(key.Platform)},{key.Cycle},{key.DirectionCode},{key.Number},"
            + $"{profile.Time?.ToString(RowWriter.TimeFormat)},{profile.Latitude},{profile.Longitude},");
        var correction = Encoding.UTF8.GetBytes(float.IsNaN(profile.PsalCorrection) ? ",," : $",{profile.PsalCorrection},");
        var change = _hasChange ? $",{profile.Change?.At.ToString(RowWriter.TimeFormat)},{profile.Change?.Number}" : "";
        var after = Encoding.UTF8.GetBytes($",{profile.DataMode}{change}\n");
        foreach (var level in CleanRows.LevelsOf(profile))
        {
            var line = _buffer.GetSpan(before.Length + correction.Length + after.Length + MostBytesOfLevel);
            var end = Put(before, line);
            if (level.Level >= 0 && level.Level.TryFormat(line[end..], out var digits))
            {
                end += digits;
            }

            foreach (var value in (ReadOnlySpan<float>)[level.Pres, level.Temp, level.Psal])
            {
                line[end] = (byte)',';
                end += 1 + ShortDecimal.Write(value, line[(end + 1)..]);
            }

            end += Put(correction, line[end..]);
            end += ShortDecimal.Write(level.PsalError, line[end..]);
            end += Put(after, line[end..]);
            _buffer.Advance(end);
        }

        if (_buffer.WrittenCount >= FlushBytes)
        {
            Flush();
        }
    }

    public void Complete()
    {
        Flush();
        _output.Flush();
    }

    private static int Put(ReadOnlySpan<byte> text, Span<byte> destination)
    {
        text.CopyTo(destination);
        return text.Length;
    }

    private void Flush()
    {
        _output.Write(_buffer.WrittenSpan);
        _buffer.ResetWrittenCount();
    }
}
