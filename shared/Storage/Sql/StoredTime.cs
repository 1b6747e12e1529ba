using System.Data;
using Dapper;

namespace ArgoQc.Storage.Sql;

/// <summary>Both engines hold a time as Unix milliseconds.</summary>
internal sealed class StoredTime : SqlMapper.TypeHandler<DateTime>
{
    public static long ToMilliseconds(DateTime time) => (time.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerMillisecond;

    public override DateTime Parse(object value) => DateTime.UnixEpoch.AddTicks((long)value * TimeSpan.TicksPerMillisecond);

    public override void SetValue(IDbDataParameter parameter, DateTime value) => parameter.Value = ToMilliseconds(value);
}
