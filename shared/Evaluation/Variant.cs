using ArgoQc.Models.Faults;

namespace ArgoQc.Evaluation;

/// <summary>The combined model with some evidence taken away.</summary>
/// <param name="Hidden">The features that the profile trees may not read.</param>
public sealed record Variant(string Name, params Family[] Hidden)
{
    /// <summary>The rows of the ablation table.</summary>
    public static IReadOnlyList<Variant> All { get; } =
    [
        new("whole model"),
        new("without signature", Family.Signature),
        new("without history", Family.History),
        new("without climatology", Family.Climatology),
        new("without sampling, year", Family.Sampling, Family.Era),
        new("without planted faults") { LearnsPlanted = false },
        new("without physical evidence") { HasPhysical = false },
        new("physical evidence alone") { HasSensorTrees = false, HasLocalTrees = false, HasTests = false },
        new("signature alone", [.. Enum.GetValues<Family>().Except([Family.Signature])])
        {
            HasPhysical = false,
            HasLocalTrees = false,
            HasTests = false,
        },
    ];

    public bool LearnsPlanted { get; private init; } = true;

    public bool HasPhysical { get; private init; } = true;

    public bool HasSensorTrees { get; private init; } = true;

    public bool HasLocalTrees { get; private init; } = true;

    /// <summary>Whether the binding tests lower the score of real profiles. On planted faults they always flag.</summary>
    public bool HasTests { get; private init; } = true;
}
