namespace SymLex.Geometry;

/// <summary>How the order of some labels affects their orientation.</summary>
internal static class LabelSigns
{
    /// <summary>Sorts the labels and returns the sign of that permutation, or 0 if one is repeated.</summary>
    public static int Sort(Span<int> labels)
    {
        int sign = 1;
        for (int i = 1; i < labels.Length; i++)
        {
            for (int j = i; j > 0 && labels[j - 1] >= labels[j]; j--)
            {
                sign = labels[j - 1] == labels[j] ? 0 : -sign;
                (labels[j - 1], labels[j]) = (labels[j], labels[j - 1]);
            }
        }

        return sign;
    }
}
