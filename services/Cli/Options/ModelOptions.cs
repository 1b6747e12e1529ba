using System.CommandLine;
using System.Globalization;
using ArgoQc.Models;
using ArgoQc.Models.Rtqc;

namespace ArgoQc.Cli.Options;

/// <summary>The options that pick a model and its operating point.</summary>
internal static class ModelOptions
{
    public static Option<string> Model { get; } = new("--model")
    {
        Description = $"A bundled model or a model file. The default is {Methods.Default}.",
        HelpName = $"{string.Join('|', ModelCatalog.Names)}|FILE",
    };

    public static Option<string> FalseAlarmRate { get; } = new("--false-alarm-rate")
    {
        Description = "The share of sound profiles that may raise an alarm, as 0.02 or 2%. The default is the model's own.",
        HelpName = "RATE",
    };

    public static Option<bool> Conventions { get; } = new("--conventions")
    {
        Description = "Also flag the ordinary levels that some centres reject by convention.",
    };

    public static void AddTo(Command command)
    {
        command.Options.Add(Model);
        command.Options.Add(FalseAlarmRate);
        command.Options.Add(Conventions);
    }

    public static bool IsGiven(ParseResult parse) => parse.GetValue(Model) is not null || IsAdjusted(parse);

    /// <exception cref="UsageException">The options name no usable model.</exception>
    public static QcModel Resolve(ParseResult parse)
    {
        var adjust = Adjustment(parse);
        try
        {
            var model = ModelCatalog.Resolve(parse.GetValue(Model));
            return adjust?.Invoke(model) ?? model;
        }
        catch (InvalidDataException error)
        {
            throw new UsageException(error.Message);
        }
    }

    /// <summary>Leaves a bundled model, which cannot be wrong, for when it is needed. Any other is checked at once.</summary>
    public static Lazy<QcModel> ResolveLater(ParseResult parse) =>
        ModelCatalog.Names.Contains(parse.GetValue(Model) ?? Methods.Default) && !IsAdjusted(parse)
            ? new(() => Resolve(parse))
            : new(Resolve(parse));

    /// <summary>Has another core unpack the model while the files are read.</summary>
    public static Lazy<QcModel> ResolveInBackground(ParseResult parse, CancellationToken cancellation)
    {
        var model = ResolveLater(parse);
        _ = Task.Run(() => model.Value, cancellation);
        return model;
    }

    /// <summary>What the options other than <c>--model</c> make of a model; null if none is given.</summary>
    /// <exception cref="UsageException">The rate is none. The function throws it for a model that cannot honour an option.</exception>
    public static Func<QcModel, QcModel>? Adjustment(ParseResult parse)
    {
        var rate = Rate(parse);
        var conventions = parse.GetValue(Conventions);
        return IsAdjusted(parse) ? model => Adjust(model, rate, conventions) : null;
    }

    private static bool IsAdjusted(ParseResult parse) => parse.GetValue(FalseAlarmRate) is not null || parse.GetValue(Conventions);

    private static QcModel Adjust(QcModel model, double? rate, bool conventions)
    {
        if (model is RealTimeModel)
        {
            var option = conventions ? Conventions.Name : FalseAlarmRate.Name;
            throw new UsageException($"{option} does not apply to {model.Id}, which only runs Argo's tests. Choose another {Model.Name}.");
        }

        if (rate is not null)
        {
            if (model.Card.Skill is null)
            {
                throw new UsageException($"{FalseAlarmRate.Name}: {model.Id} was trained on too few floats to have a curve.");
            }

            model = model.WithFalseAlarmRate(rate.Value);
        }

        return conventions ? model.WithConventions() : model;
    }

    private static double? Rate(ParseResult parse)
    {
        if (parse.GetValue(FalseAlarmRate) is not { } text)
        {
            return null;
        }

        var divisor = text.EndsWith('%') ? 100 : 1;
        if (double.TryParse(text.TrimEnd('%'), NumberStyles.Float, null, out var number) && number / divisor is > 0 and < 1)
        {
            return number / divisor;
        }

        throw new UsageException($"{FalseAlarmRate.Name} must lie between 0 and 1, as 0.02 or 2%, not '{text}'.");
    }
}
