using ArgoQc.Learning.Lasso;

namespace ArgoQc.Models.Files;

public static class LinearModelFormat
{
    public static void Write(this BinaryWriter writer, LinearModel model)
    {
        writer.Write(model.Intercept);
        writer.WriteArray(model.Columns);
        writer.WriteArray(model.Weights);
    }

    public static LinearModel ReadLinearModel(this BinaryReader reader)
    {
        var model = new LinearModel(reader.ReadDouble(), reader.ReadArray<int>(), reader.ReadArray<double>());
        return model.Columns.Length == model.Weights.Length ? model : throw ModelContent.Damaged("its words and weights differ in number");
    }
}
