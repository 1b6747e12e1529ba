using ArgoQc.Alerts;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The queue of floats, kept so that the portal need not read every decision.</summary>
public sealed class FaultGroupTable : Table
{
    private static readonly string Add = Statements.InsertAll<FaultGroup>("fault_groups");
    private static readonly string Select = $"SELECT {Statements.Columns<FaultGroup>()} FROM fault_groups";

    internal FaultGroupTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    public static Task<List<FaultGroup>> LoadAsync(Transaction transaction, IEnumerable<string> platforms) =>
        transaction.Session.QueryAllAsync<OfFloat, FaultGroup>($"{Select} WHERE {Keys.InFloats}", Keys.Floats(platforms));

    public static async Task ReplaceAsync(Transaction transaction, IEnumerable<string> platforms, IEnumerable<FaultGroup> groups)
    {
        await transaction.Session.ExecuteAllAsync($"DELETE FROM fault_groups WHERE {Keys.InFloats}", Keys.Floats(platforms));
        await transaction.Session.ExecuteAllAsync(Add, groups);
    }

    /// <summary>Replaces the floats' groups by those of all that is stored. The floats must be locked.</summary>
    public static async Task RegroupAsync(Transaction transaction, IReadOnlyList<string> platforms)
    {
        var profiles = await DecisionTable.LoadCyclesAsync(transaction, platforms.Select(platform => new CycleSpan(platform)));
        var alerts = await AlertTable.LoadAsync(transaction, platforms);
        var reviewed = await ReviewIndex.ScopesAsync(transaction, platforms);
        var floats = profiles.GroupBy(profile => profile.Key.Platform);
        await ReplaceAsync(transaction, platforms, floats.SelectMany(ofFloat => FaultGroup.Of(ofFloat, alerts[ofFloat.Key], reviewed)));
    }

    /// <param name="centre">A GDAC folder; null for all.</param>
    public Task<List<FaultGroup>> ListAsync(string? centre, bool withReviewed, CancellationToken cancellation)
    {
        var sql = $"{Select} WHERE is_reviewed <= @with_reviewed {(centre is null ? "" : "AND centre = @centre")}";
        return Database.QueryAsync<FaultGroup>(sql, new { withReviewed, centre }, cancellation);
    }
}
