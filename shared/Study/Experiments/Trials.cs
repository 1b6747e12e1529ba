using ArgoQc.Models;
using ArgoQc.Models.Training;

namespace ArgoQc.Study.Experiments;

/// <summary>Every fit of a study. This is all its cost; measuring and drawing come after.</summary>
public sealed class Trials
{
    private readonly Dictionary<Method, MethodScores> _methods = [];
    private readonly Dictionary<Method, string> _errors = [];

    public Trials(Workbench bench)
    {
        // One method's features at a time, and the largest first, so that the study needs no more memory than one training.
        using (var leadLag = new SignatureTrials(bench, leadLag: true))
        {
            ByAlpha = leadLag.ByAlpha();
            ByShare = leadLag.ByShare(Paper);
            ByOrder = leadLag.ByOrder(Paper);
            _methods[Method.LeadLag] = new MethodScores(Paper.Scores, leadLag.ByFloat(ByShare[ByShare.Keys.Max()]));
        }

        using (var plain = new SignatureTrials(bench, leadLag: false))
        {
            ByOrderWithoutLeadLag = plain.ByOrder();
            var highest = ByOrderWithoutLeadLag[TrainingRecipe.PaperOrder];
            _methods[Method.NoLeadLag] = new MethodScores(highest.Scores, plain.ByFloat(highest));
        }

        AddPca(bench);
        AddLearner(bench, Method.Departure, Methods.Signature);
        AddLearner(bench, Method.Combined, Methods.Combined);
    }

    /// <summary>The paper's model on the paper's split.</summary>
    public Trial Paper => ByAlpha[TrainingRecipe.PaperAlpha];

    public IReadOnlyDictionary<double, Trial> ByAlpha { get; }

    /// <summary>Without the shares that are too small to learn from.</summary>
    public IReadOnlyDictionary<double, Trial> ByShare { get; }

    public IReadOnlyDictionary<int, Trial> ByOrder { get; }

    public IReadOnlyDictionary<int, Trial> ByOrderWithoutLeadLag { get; }

    public IReadOnlyDictionary<Method, MethodScores> ByMethod => _methods;

    /// <summary>Why a method is missing, for each that is.</summary>
    public IReadOnlyDictionary<Method, string> Errors => _errors;

    private void AddLearner(Workbench bench, Method method, string name)
    {
        try
        {
            using var trials = new LearnerTrials(bench, name);
            _methods[method] = trials.Run();
        }
        catch (TrainingException error)
        {
            _errors[method] = error.Message;
        }
    }

    private void AddPca(Workbench bench)
    {
        var pca = new PcaTrials(bench);
        _methods[Method.Pca50] = pca.With(components: 50);
        _methods[Method.Pca100] = pca.With(components: 100);
    }
}
