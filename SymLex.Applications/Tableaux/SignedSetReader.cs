using SymLex.Geometry;

namespace SymLex.Applications;

/// <summary>Reads signed results off the tableaux along their points.</summary>
internal abstract class SignedSetReader(int count, Func<Tableau> createTableau) : PointReader<SignedSet>
{
    protected TableauStack Tableaux => field ??= new(createTableau);

    protected SignedSetBuilder Builder { get; } = new(count);

    public sealed override PermutationGroup Stabilizer(SignedSet result, PermutationGroup group) => group.SetStabilizer([.. result.Positive, .. result.Negative]);

    // Results are always shown with their least label positive.
    public sealed override SignedSet Image(SignedSet result, Permutation symmetry) => result.Permute(symmetry) is var image
        && (image.Positive.IsEmpty || (!image.Negative.IsEmpty && image.Negative[0] < image.Positive[0])) ? image.Opposite() : image;
}
