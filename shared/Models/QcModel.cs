using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Files;

namespace ArgoQc.Models;

/// <summary>A profile with the signature terms that one model reads.</summary>
public sealed record ProfileTerms(Profile Profile, double[] Terms);

/// <summary>
/// The one route from profile to decision. The pipeline takes its two steps in separate services, and <c>check</c> takes them
/// at once. A model is immutable and safe to use from many threads.
/// </summary>
public abstract class QcModel(ModelContent content)
{
    /// <summary>A hash of the model file's content.</summary>
    public string Id => Content.Id;

    /// <summary>The value of <c>--method</c> that trains such a model.</summary>
    public string Method => Content.Method;

    public ModelCard Card => Content.Card;

    public ModelContent Content { get; } = content;

    /// <summary>Whether a decision depends on the float's earlier cycles.</summary>
    public abstract bool LooksBack { get; }

    /// <summary>
    /// The same model with another share of false alarms, by its card's curve. Each alarm is then <c>bad</c>. It has its own id.
    /// </summary>
    /// <exception cref="InvalidOperationException">The card has no curve.</exception>
    public QcModel WithFalseAlarmRate(double rate)
    {
        var skill = Card.Skill ?? throw new InvalidOperationException($"{Id} was trained on too few floats to measure its false alarms");
        var threshold = skill.ThresholdAt(rate);
        return Methods.Load(Content.With(Card with { Thresholds = new Thresholds(Bad: threshold, Suspect: threshold) }));
    }

    /// <summary>
    /// The same model, also flagging the levels that centres reject by convention. It has its own id, unless this one flags them already.
    /// </summary>
    public QcModel WithConventions() => Content.FlagsConventions ? this : Methods.Load(Content.WithConventions());

    /// <summary>The signature terms that this model reads; empty if it reads none for such a path.</summary>
    public virtual double[] Terms(ProfilePath path) => [];

    /// <summary>A model of two steps measures all that it needs itself.</summary>
    public ProfileTerms WithTerms(Profile profile) => new(profile, this is ITwoStepModel ? [] : Terms(ProfilePath.Of(profile)));

    /// <summary>Decides on some profiles of one float, returning a decision for each in turn.</summary>
    /// <param name="history">
    /// The float's known profiles in key order, at least up to the last cycle wanted. A decision reads only those of earlier
    /// cycles, and does not depend on what else is wanted.
    /// </param>
    public abstract IReadOnlyList<Decision> Decide(IReadOnlyList<ProfileTerms> wanted, IReadOnlyList<Profile> history);

    /// <summary>Decides on all profiles of one float, given in key order.</summary>
    public IReadOnlyList<Decision> Decide(IReadOnlyList<Profile> profiles) =>
        Decide([.. profiles.Select(WithTerms)], profiles);
}
