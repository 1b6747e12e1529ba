namespace ArgoQc.Formats.Reading.Grouping;

/// <summary>A stretch of a record in which the instrument goes one way.</summary>
/// <param name="End">One past its last sample.</param>
/// <param name="Span">The range of its pressures, in dbar.</param>
internal readonly record struct Leg(int First, int End, bool IsDownwards, float Span)
{
    public int Count => End - First;
}

/// <summary>Finds where a record of pressures turns or starts again. A ship's heave and a lone wild pressure are no turn.</summary>
internal static class PressureLegs
{
    private const int LeastSamples = 3;

    // A turn goes back by this share of the record's range, within these bounds in dbar.
    private const float TurnShare = 0.3f;
    private const float LeastTurn = 3;
    private const float MostTurn = 15;

    // How many times the steps round it a pressure must stand out to be wild.
    private const float WildSteps = 3;

    /// <summary>Legs that cover every sample, in order.</summary>
    public static List<Leg> Of(float[] pressures)
    {
        var pres = Cleaned(pressures);
        if (pres.Length == 0)
        {
            return [];
        }

        List<Leg> legs = [];
        var first = 0;
        foreach (var end in Turns(pres))
        {
            // The jump back to a new start is no leg of its own.
            if (end - first >= LeastSamples && (end == pres.Length || pres.Length - end >= LeastSamples))
            {
                Append(legs, Measure(pres, first, end), pres);
                first = end;
            }
        }

        if (first < pres.Length)
        {
            legs.Add(Measure(pres, first, pres.Length));
        }

        return legs;
    }

    /// <summary>A missing or wild pressure is replaced by the one before it.</summary>
    public static float[] Cleaned(float[] pressures)
    {
        var pres = new float[pressures.Length];
        var latest = Array.Exists(pressures, float.IsFinite) ? Array.Find(pressures, float.IsFinite) : 0;
        for (var i = 0; i < pres.Length; i++)
        {
            if (float.IsFinite(pressures[i]) && !IsWild(pressures, i))
            {
                latest = pressures[i];
            }

            pres[i] = latest;
        }

        return pres;
    }

    private static bool IsWild(float[] pres, int i)
    {
        if (i < 1 || i + 1 >= pres.Length)
        {
            return false;
        }

        var before = i > 1 ? Math.Abs(pres[i - 1] - pres[i - 2]) : 0;
        var after = i + 2 < pres.Length ? Math.Abs(pres[i + 2] - pres[i + 1]) : 0;
        var usual = Math.Max(Math.Abs(pres[i + 1] - pres[i - 1]), Math.Max(before, after));
        var departure = Math.Min(Math.Abs(pres[i] - pres[i - 1]), Math.Abs(pres[i] - pres[i + 1]));
        return departure > Math.Max(LeastTurn, WildSteps * usual);
    }

    /// <summary>The place after each extreme from which the pressure goes back far enough, and then the record's end.</summary>
    private static IEnumerable<int> Turns(float[] pres)
    {
        var turn = Math.Clamp(TurnShare * (pres.Max() - pres.Min()), LeastTurn, MostTurn);
        var highest = 0;
        var lowest = 0;
        bool? isDownwards = null;
        for (var i = 1; i < pres.Length; i++)
        {
            highest = pres[i] > pres[highest] ? i : highest;
            lowest = pres[i] < pres[lowest] ? i : lowest;
            if (isDownwards != false && pres[highest] - pres[i] > turn)
            {
                if (isDownwards is not null)
                {
                    yield return highest + 1;
                }

                isDownwards = false;
                lowest = i;
            }
            else if (isDownwards != true && pres[i] - pres[lowest] > turn)
            {
                if (isDownwards is not null)
                {
                    yield return lowest + 1;
                }

                isDownwards = true;
                highest = i;
            }
        }

        yield return pres.Length;
    }

    private static Leg Measure(float[] pres, int first, int end)
    {
        var part = new ArraySegment<float>(pres, first, end - first);
        var half = part.Count / 2;
        var isDownwards = half == 0 || part[^half..].Average() >= part[..half].Average();
        return new Leg(first, end, isDownwards, part.Max() - part.Min());
    }

    /// <summary>A leg that goes on the same way after a small setback is still the one before.</summary>
    private static void Append(List<Leg> legs, Leg leg, float[] pres)
    {
        if (legs is [.., var last] && last.IsDownwards == leg.IsDownwards)
        {
            var setback = Math.Abs(pres[last.End - 1] - pres[leg.First + 1]);
            if (setback < Math.Min(last.Span, leg.Span) / 2)
            {
                legs[^1] = last with { End = leg.End, Span = Math.Max(last.Span, Math.Abs(pres[leg.End - 1] - pres[last.First])) };
                return;
            }
        }

        legs.Add(leg);
    }
}
