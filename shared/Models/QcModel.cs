using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Files;
using ArgoQc.Models.Steps;

namespace ArgoQc.Models;

/// <summary>
/// The one route from profile to decision. The pipeline takes its two steps in separate services, and <c>check</c> takes them
/// at once. A model is immutable and safe to use from many threads.
/// </summary>
public abstract class QcModel(ModelContent content)
{
    /// <summary>
    /// Of the rules by which this program turns a model file's scores into flags and reasons. A stored decision records it, so it must
    /// rise with any change that gives the same model another decision.
    /// </summary>
    public const int RulesVersion = 1;

    /// <summary>A hash of the model file's content.</summary>
    public string Id => Content.Id;

    /// <summary>The value of <c>--method</c> that trains such a model.</summary>
    public string Method => Content.Method;

    public ModelCard Card => Content.Card;

    public ModelContent Content { get; } = content;

    /// <summary>Whether a decision depends on the float's earlier cycles.</summary>
    public abstract bool LooksBack { get; }

    /// <summary>About how large a packed description is, at most.</summary>
    public virtual int DescriptionBytes => 4096;

    /// <summary>
    /// The same model with another share of false alarms, by its card's curve. Each alarm is then <c>bad</c>. It has its own id.
    /// </summary>
    /// <exception cref="InvalidOperationException">The card has no curve.</exception>
    public QcModel WithFalseAlarmRate(double rate)
    {
        var skill = Card.Skill ?? throw new InvalidOperationException($"{Id} was trained on too few floats to measure its false alarms");
        var threshold = skill.ThresholdAt(rate);
        return With(Content.With(Card with { Thresholds = new Thresholds(Bad: threshold, Suspect: threshold) }));
    }

    /// <summary>
    /// The same model, also flagging the levels that centres reject by convention. It has its own id, unless this one flags them already.
    /// </summary>
    public QcModel WithConventions() => Content.FlagsConventions ? this : With(Content.WithConventions());

    /// <summary>The first step: all the work that needs no earlier cycle.</summary>
    public abstract IDescription Describe(Profile profile);

    /// <summary>The second step, which a <see cref="FloatJudge"/> takes. A history is null while there is nothing in it.</summary>
    /// <param name="beforeCycle">Of the float's earlier cycles.</param>
    /// <param name="latest">Also of the earlier profiles of this cycle.</param>
    public abstract Judgement Judge(Profile profile, IDescription description, IHistory? beforeCycle, IHistory? latest);

    /// <exception cref="InvalidDataException">The bytes are damaged, of another format or of another profile.</exception>
    public virtual IDescription UnpackDescription(Profile profile, byte[] packed) => Packing.Unpack<SignatureTerms>(packed);

    /// <exception cref="InvalidDataException">The bytes are damaged, or of another format.</exception>
    public virtual IHistory UnpackHistory(byte[] packed) => throw new InvalidDataException("this model keeps no history");

    /// <summary>Decides on all profiles of one float, given in key order.</summary>
    public IReadOnlyList<Decision> Decide(IReadOnlyList<Profile> profiles)
    {
        var judge = new FloatJudge(this);
        return [.. profiles.Select(profile => judge.Judge(profile, Describe(profile)))];
    }

    /// <summary>Decides on profiles that are not part of their float's history, each as if it took its key's place there.</summary>
    /// <param name="wanted">In key order. They do not look back on each other.</param>
    /// <param name="history">The float's profiles in key order.</param>
    public IReadOnlyList<Decision> Decide(IEnumerable<Profile> wanted, IReadOnlyList<Profile> history)
    {
        var judge = new FloatJudge(this);
        var unmet = new Queue<Profile>(LooksBack ? history : []);
        List<Decision> decisions = [];
        foreach (var profile in wanted)
        {
            while (unmet.TryPeek(out var earlier) && earlier.Key < profile.Key)
            {
                judge.Judge(unmet.Dequeue(), Describe(earlier));
            }

            decisions.Add(judge.Try(profile, Describe(profile)).Decision);
        }

        return decisions;
    }

    /// <summary>A model of the same kind.</summary>
    protected virtual QcModel With(ModelContent changed) => Methods.Load(changed);
}
