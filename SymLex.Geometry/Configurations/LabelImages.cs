namespace SymLex.Geometry;

/// <summary>Maps the labels of a value by a user's permutation.</summary>
internal static class LabelImages
{
    /// <exception cref="ArgumentException">The permutation has too few points.</exception>
    public static int[] Of(ReadOnlySpan<int> labels, Permutation permutation)
    {
        ArgumentNullException.ThrowIfNull(permutation);
        int[] images = new int[labels.Length];
        for (int index = 0; index < images.Length; index++)
        {
            int label = labels[index];
            if (label >= permutation.Degree)
            {
                throw new ArgumentException(
                    $"The permutation has {permutation.Degree} points, but there is a label {label}.", nameof(permutation));
            }

            images[index] = permutation[label];
        }

        return images;
    }
}
