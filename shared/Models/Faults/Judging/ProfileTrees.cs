using ArgoQc.Learning.Trees;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>The trees that judge whole profiles by <see cref="ProfileFeatures"/>.</summary>
/// <param name="Sensor">Whether a sensor has failed or drifted.</param>
/// <param name="Gross">Whether such a fault is beyond correction.</param>
/// <param name="Temp">Whether it spoils temperature too.</param>
/// <param name="Local">Whether some levels are rejected.</param>
/// <param name="Correction">What to add to the measured offset's opposite to get the reviewer's correction.</param>
public sealed record ProfileTrees(TreeEnsemble Sensor, TreeEnsemble Gross, TreeEnsemble Temp, TreeEnsemble Local, TreeEnsemble Correction);
