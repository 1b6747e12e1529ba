using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Reviews;

/// <summary>Turns a word on a whole profile into what it says of the levels, given the flags that the reviewer saw.</summary>
/// <param name="earlier">The profile's other reviews.</param>
public sealed class Verdicts(DecidedProfile decided, IReadOnlyList<Review> earlier)
{
    private readonly FinalFlags _shown = FinalFlags.OfReviews(decided, earlier);
    private readonly FinalFlags _final = FinalFlags.InRealTime(decided, earlier);

    /// <summary>Upholds the model's flags, so a profile that is bad for its position, its date or an offset gains no flag 4.</summary>
    public Review Accept(Review review)
    {
        var decision = decided.Decision;
        if (ReviewSummary.Of(decided, earlier) is not null)
        {
            return Uphold(review);
        }

        // A model that judges only whole profiles leaves the flags to the reviewer.
        var needsFlags = decision.Levels is null && decision.Verdict != Verdict.Good;
        return needsFlags ? Give(review, decision.Verdict) : Uphold(review) with { Verdict = decision.Verdict };
    }

    public Review Give(Review review, Verdict verdict)
    {
        review = review with { Verdict = verdict };
        if (verdict == Verdict.Good)
        {
            return Clear(review);
        }

        if (_shown.Levels.ToVerdict() == verdict)
        {
            return Uphold(review);
        }

        return review with { Flags = Doubt(verdict == Verdict.Bad ? Flag.Bad : Flag.ProbablyBad) };
    }

    private Review Uphold(Review review) => review with { Accepts = true, Flags = decided.Flags() };

    /// <summary>Takes back every doubt: the model's, an earlier reviewer's and the file's own.</summary>
    private Review Clear(Review review) => review with
    {
        Flags = _final.Levels.Select((_, _, flag) => flag is Flag.ProbablyGood or Flag.Missing ? Flag.Blank : Flag.Good),
        PositionFlag = _shown.Position?.IsDoubt() == true ? Flag.Good : null,
        TimeFlag = _shown.Time?.IsDoubt() == true ? Flag.Good : null,
    };

    /// <summary>The flag goes to the values in doubt; else to those that a review has cleared; else to all that the sensors read.</summary>
    private LevelFlags Doubt(Flag wanted)
    {
        var unreviewed = FinalFlags.InRealTime(decided, reviews: []).Levels;
        var cleared = unreviewed.Select((parameter, level, flag) => _final.Levels.Of(parameter)[level].IsDoubt() ? Flag.Blank : flag);
        if (Array.Find([_shown.Levels, cleared], flags => flags.ToVerdict() != Verdict.Good) is { } doubts)
        {
            return doubts.Select((_, _, flag) => flag.IsDoubt() ? wanted : Flag.Blank);
        }

        // Doubting a whole profile must not lower the file's flag 4 on a spike.
        return _final.Levels.Select((parameter, _, flag) =>
        {
            var stays = parameter == Parameter.Pres || flag == Flag.Missing || (flag == Flag.Bad && wanted != Flag.Bad);
            return stays ? Flag.Blank : wanted;
        });
    }
}
