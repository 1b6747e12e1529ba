using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>Takes out the values that a binding test has failed, so that they cast no doubt on the rest.</summary>
internal static class FailedValues
{
    // A position may be wrong, so what rests on it stays.
    private static readonly long OfValuesAlone = ~(RealTimeTest.RegionalRange.Bit() | RealTimeTest.DeepestPressure.Bit());

    /// <summary>The profile with those values missing, and without the pressure of a level that has no value left.</summary>
    public static Profile Remove(RealTimeResult tests)
    {
        var profile = tests.Profile;
        if ((tests.Binding.Failed & OfValuesAlone) == 0)
        {
            return profile;
        }

        var flags = tests.Binding.FlagsOf(OfValuesAlone);
        return profile with
        {
            Pres = Without(profile.Pres, flags.Temp),
            Temp = Without(profile.Temp, flags.Temp),
            Psal = Without(profile.Psal, flags.Psal),
        };
    }

    private static float[] Without(float[] values, Flag[] flags) => [.. values.Zip(flags, (value, flag) => flag == Flag.Bad ? float.NaN : value)];
}
