using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime;

/// <summary>The tests of a near-surface profile that was taken with the pump off.</summary>
internal static class NearSurfaceTests
{
    // The manual has 0.5 or 1 by the float's type, which a profile does not give.
    private const float MayBeInAirDbar = 1;

    /// <summary>Test 21, near-surface unpumped salinity, after Coriolis' RTQC 6.5: every such salinity is probably bad.</summary>
    public static Outcome UnpumpedSalinity(FlagSheet sheet)
    {
        if (!sheet.Profile.IsUnpumped)
        {
            return Outcome.NotRun;
        }

        var levels = LevelTests.Present(sheet.Psal);
        return levels.Length == 0
            ? Outcome.Passed
            : Outcome.Of(new Failure(Quantity.Psal, Flag.ProbablyBad, "salinity was measured with the pump off", levels));
    }

    /// <summary>
    /// Test 22, near-surface mixed air and water, after Coriolis' RTQC 6.5: an unpumped temperature in the top dbar is probably bad, since
    /// the sensor may have been in the air.
    /// </summary>
    public static Outcome SurfaceTemperature(FlagSheet sheet)
    {
        if (!sheet.Profile.IsUnpumped)
        {
            return Outcome.NotRun;
        }

        var levels = Array.FindAll(LevelTests.Present(sheet.Temp), level => sheet.Pres[level] <= MayBeInAirDbar);
        return levels.Length == 0
            ? Outcome.Passed
            : Outcome.Of(new Failure(Quantity.Temp, Flag.ProbablyBad, "temperature at the surface may be partly the air's", levels));
    }
}
