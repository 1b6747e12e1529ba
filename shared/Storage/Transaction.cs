using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>Joins the work of several tables, so that all of it is stored or none. See <see cref="Store.WriteAsync"/>.</summary>
public sealed class Transaction
{
    internal Transaction(Session session) => Session = session;

    internal Session Session { get; }
}
