using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using ArgoQc.Learning.Algebra;

namespace ArgoQc.Learning.Lasso;

/// <summary>
/// Solves the LASSO exactly on a working set. With the signs of the non-zero weights fixed the objective is a quadratic, so
/// one Newton step reaches its minimum, unless a weight reaches zero first and leaves. Then the column that most breaks the
/// optimality condition joins. Collinearity, which stalls coordinate descent, costs nothing here.
/// </summary>
internal sealed class ActiveSet(WorkingSet set)
{
    // Signature terms can be exactly dependent. With this on the diagonal, the step along such a direction is merely long,
    // and ends where a weight reaches zero. It damps the step and leaves the objective as it is.
    private const double Damping = 1e-12;
    private const double Slack = 1e-7;
    private const int StepsPerSlot = 20;

    private readonly Cholesky _factor = new();
    private readonly List<int> _slots = [];
    private readonly List<int> _signs = [];

    // How far each active column's correlation is from α times its sign.
    private readonly List<double> _excess = [];

    /// <summary>Moves the weights of the working set's columns to their optimum.</summary>
    /// <param name="correlations">Of every column with the residual, at the weights given.</param>
    public void Minimise(double[] weights, double[] correlations, double alpha, CancellationToken cancellation)
    {
        for (var slot = 0; slot < set.Columns.Count; slot++)
        {
            var column = set.Columns[slot];
            if (column != WorkingSet.Vacant && weights[column] != 0 && !_slots.Contains(slot))
            {
                Join(slot, Math.Sign(weights[column]), itsExcess: 0);
            }
        }

        for (var i = 0; i < _slots.Count; i++)
        {
            _excess[i] = correlations[set.Columns[_slots[i]]] - (alpha * _signs[i]);
        }

        var moved = new double[set.Columns.Count];
        var buffer = new double[set.Columns.Count];
        for (var steps = StepsPerSlot * set.Columns.Count; steps > 0; steps--)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!Step(weights, moved, buffer.AsSpan(0, _slots.Count)))
            {
                continue;
            }

            var (slot, correlation) = WorstViolator(weights, correlations, moved);
            if (Math.Abs(correlation) <= alpha * (1 + Slack))
            {
                break;
            }

            Join(slot, Math.Sign(correlation), correlation - (alpha * Math.Sign(correlation)));
        }

        LeaveAtZero(weights);
    }

    /// <returns>Whether the step went all the way.</returns>
    private bool Step(double[] weights, double[] moved, Span<double> direction)
    {
        _excess.CopyTo(direction);
        _factor.Solve(direction);
        var length = 1.0;
        var blocking = -1;
        for (var i = 0; i < direction.Length; i++)
        {
            var shrinks = direction[i] * _signs[i] < 0;
            if (!shrinks)
            {
                continue;
            }

            var toZero = -weights[set.Columns[_slots[i]]] / direction[i];
            if (toZero < length)
            {
                length = toZero;
                blocking = i;
            }
        }

        for (var i = 0; i < direction.Length; i++)
        {
            ref var weight = ref weights[set.Columns[_slots[i]]];
            var next = weight + (length * direction[i]);
            if (i == blocking || next * _signs[i] < 0)
            {
                next = 0;
            }

            moved[_slots[i]] += next - weight;
            weight = next;
        }

        TensorPrimitives.Multiply(CollectionsMarshal.AsSpan(_excess), 1 - length, CollectionsMarshal.AsSpan(_excess));
        LeaveAtZero(weights);
        return blocking < 0;
    }

    private (int Slot, double Correlation) WorstViolator(double[] weights, double[] correlations, double[] moved)
    {
        var worst = (Slot: -1, Correlation: 0.0);
        for (var slot = 0; slot < moved.Length; slot++)
        {
            var column = set.Columns[slot];
            if (column != WorkingSet.Vacant && weights[column] == 0)
            {
                var correlation = correlations[column] - TensorPrimitives.Dot<double>(set[slot], moved);
                if (Math.Abs(correlation) > Math.Abs(worst.Correlation))
                {
                    worst = (slot, correlation);
                }
            }
        }

        return worst;
    }

    private void Join(int slot, int sign, double itsExcess)
    {
        var row = set[slot];
        var products = new double[_slots.Count];
        for (var i = 0; i < products.Length; i++)
        {
            products[i] = row[_slots[i]];
        }

        _factor.Append(products, row[slot] + Damping, Damping);
        _slots.Add(slot);
        _signs.Add(sign);
        _excess.Add(itsExcess);
    }

    private void LeaveAtZero(double[] weights)
    {
        for (var i = _slots.Count - 1; i >= 0; i--)
        {
            if (weights[set.Columns[_slots[i]]] == 0)
            {
                _factor.RemoveAt(i);
                _slots.RemoveAt(i);
                _signs.RemoveAt(i);
                _excess.RemoveAt(i);
            }
        }
    }
}
