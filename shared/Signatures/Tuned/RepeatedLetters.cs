using System.Runtime.CompilerServices;

namespace ArgoQc.Signatures.Tuned;

/// <summary>
/// Finds the terms of words that have one letter on both sides of the cut, which the matrix products leave out. Take one letter c
/// from that run of m. The shuffle of c with the rest gives the word m times, and else only words whose run there is shorter.
/// </summary>
internal sealed unsafe class RepeatedLetters
{
    private readonly List<Batch> _batches = [];

    /// <param name="tailLength">The letters after the cut.</param>
    public RepeatedLetters(SignatureShape shape, int tailLength)
    {
        for (var length = tailLength + 1; length <= shape.Order; length++)
        {
            var byRun = Tabulate(shape, length, cut: length - tailLength);
            for (var run = 2; run <= length; run++)
            {
                _batches.Add(new Batch(run, length - run, [.. byRun[run]]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Complete(double* terms)
    {
        foreach (var (run, others, table) in _batches)
        {
            var share = 1.0 / run;
            fixed (int* start = table)
            {
                for (int* entry = start, end = start + table.Length; entry < end; entry += 3 + others)
                {
                    var sum = terms[entry[1]] * terms[entry[2]];
                    for (var other = 0; other < others; other++)
                    {
                        sum -= terms[entry[3 + other]];
                    }

                    terms[entry[0]] = sum * share;
                }
            }
        }
    }

    private static List<int>[] Tabulate(SignatureShape shape, int length, int cut)
    {
        var byRun = new List<int>[length + 1];
        var places = new int[length + 1];
        for (var i = 0; i <= length; i++)
        {
            byRun[i] = [];
            places[i] = shape.Count(length - i);
        }

        // Words are numbers in base `letters` here; places[i] is the weight of the i-th letter, counting from 1.
        int letters = shape.Channels;
        int start = shape.Start(length);
        int shorterStart = shape.Start(length - 1);
        int tail = places[cut + 1];
        for (var head = 0; head < places[0] / places[cut]; head++)
        {
            var letter = head % letters;
            for (var rest = 0; rest < tail; rest++)
            {
                int word = (((head * letters) + letter) * tail) + rest;
                int shorter = (head * tail) + rest;
                var run = 0;
                for (var i = 1; i <= length; i++)
                {
                    run += Insert(shorter, letter, places[i], letters) == word ? 1 : 0;
                }

                var table = byRun[run];
                table.AddRange(start + word, 1 + letter, shorterStart + shorter);
                for (var i = 1; i <= length; i++)
                {
                    var other = Insert(shorter, letter, places[i], letters);
                    if (other != word)
                    {
                        table.Add(start + other);
                    }
                }
            }
        }

        return byRun;
    }

    private static int Insert(int word, int letter, int place, int letters) =>
        (((word / place * letters) + letter) * place) + (word % place);

    /// <param name="Table">For each word: its index, the letter's, the shorter word's, and those of the shuffle's other words.</param>
    private sealed record Batch(int Run, int Others, int[] Table);
}
