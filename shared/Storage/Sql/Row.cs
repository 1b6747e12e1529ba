using System.Data.Common;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Storage.Sql;

/// <summary>Reads a row's columns from left to right: each call takes the next.</summary>
public sealed class Row(DbDataReader reader)
{
    private int _column;

    public int Int() => reader.GetInt32(_column++);

    public long Long() => reader.GetInt64(_column++);

    public string Text() => reader.GetString(_column++);

    public byte[] Bytes() => reader.GetFieldValue<byte[]>(_column++);

    public DateTime Time() => DateTime.UnixEpoch.AddTicks(Long() * TimeSpan.TicksPerMillisecond);

    public ProfileKey Key() => new(Text(), Int(), (Direction)Int(), Int());

    public long? LongOrNull() => SkipNull() ? null : Long();

    public double? RealOrNull() => SkipNull() ? null : reader.GetDouble(_column++);

    public string? TextOrNull() => SkipNull() ? null : Text();

    public byte[]? BytesOrNull() => SkipNull() ? null : Bytes();

    public DateTime? TimeOrNull() => SkipNull() ? null : Time();

    private bool SkipNull()
    {
        var isNull = reader.IsDBNull(_column);
        _column += isNull ? 1 : 0;
        return isNull;
    }
}
