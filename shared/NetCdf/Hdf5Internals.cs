using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace ArgoQc.NetCdf;

/// <summary>
/// What PureHDF 2.2 knows but does not publish. Should a later version rename a member, every NetCDF-4 file is refused
/// and the tests fail; none is misread.
/// </summary>
internal static class Hdf5Internals
{
    /// <summary>HDF5 lets a file name other files as the store of its values, by which an upload could read the server's disk.</summary>
    public static bool LiesElsewhere(NativeDataset dataset, NativeFile file) =>
        dataset.Layout.Class == H5DataLayoutClass.VirtualStorage
        || Member(dataset, "InternalExternalFileList") is not null
        || !ReferenceEquals(Member(dataset, "Context"), Member(file, "Context"));

    private static object? Member(object? owner, string name)
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        return owner?.GetType().GetMember(name, Any) switch
        {
            [PropertyInfo property] => property.GetValue(owner),
            [FieldInfo field] => field.GetValue(owner),
            _ => throw new MissingMemberException($"PureHDF has no member {name}."),
        };
    }
}
