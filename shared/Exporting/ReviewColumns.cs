using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Reviews;

namespace ArgoQc.Exporting;

/// <summary>The columns that <c>export</c> sets beside the model's decision.</summary>
internal static class ReviewColumns
{
    public static string[] Names(bool levels) => levels
        ? ["review_pres_qc", "review_temp_qc", "review_psal_qc", "reviewer"]
        : ["review", "reviewer", "reviewed_at", "review_note"];

    /// <summary>Those that follow the decision's details.</summary>
    public static string[] LastNames(bool levels) => levels ? [] : ["review_position_qc", "review_time_qc"];

    /// <param name="reviews">Those of the profile's float; null if the columns are left out.</param>
    public static void Write(DecisionWriter writer, DecidedProfile decided, Dictionary<ProfileKey, Review>? reviews, bool levels)
    {
        if (reviews is null)
        {
            writer.Write(decided);
        }
        else if (!reviews.TryGetValue(decided.Report.Key, out var review))
        {
            writer.Write(decided, new string?[Names(levels).Length + LastNames(levels).Length]);
        }
        else
        {
            var reviewed = review.ToReviewerFlags(decided.Report.Profile);
            writer.Write(decided, reviewed, level => levels ? OfLevel(reviewed, level) : OfProfile(review));
        }
    }

    private static string?[] OfLevel(ReviewerFlags review, int level) =>
        [.. Enum.GetValues<Parameter>().Select(parameter => $"{(char?)review.Levels?.Of(parameter)[level]}"), review.Reviewer];

    private static string?[] OfProfile(Review review) =>
    [
        DecisionWriter.Name(review.Verdict), review.Reviewer, review.ReviewedAt.ToString(RowWriter.TimeFormat), review.Note,
        ((char?)review.PositionFlag)?.ToString(), ((char?)review.TimeFlag)?.ToString(),
    ];
}
