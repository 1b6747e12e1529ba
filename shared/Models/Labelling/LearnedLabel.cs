using ArgoQc.Models.Files;
using ArgoQc.Models.Rtqc;

namespace ArgoQc.Models.Labelling;

/// <summary>The label that a model learned, and that the skill in its card counts. Skill on two labels does not compare.</summary>
public static class LearnedLabel
{
    /// <summary>As <c>--label</c> names it; null for the real-time tests, which learn nothing.</summary>
    public static string? Of(QcModel model)
    {
        if (model is RealTimeModel)
        {
            return null;
        }

        // The fault label came with format 2.
        var label = model.Content.FormatVersion == ModelContent.FirstFormat ? Label.Paper : Methods.LabelOf(model.Method);
        return label == Label.Fault ? "fault" : "paper";
    }
}
