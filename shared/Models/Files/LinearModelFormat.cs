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
        var model = new LinearModel(Intercept: reader.ReadDouble(), Columns: reader.ReadArray<int>(), Weights: reader.ReadArray<double>());
        if (model.Columns.Length != model.Weights.Length)
        {
            throw ModelContent.Damaged("its words and weights differ in number");
        }

        return model;
    }
}
