using System.Numerics;

namespace SymLex.Cli;

/// <summary>What a summary says about the input.</summary>
/// <param name="Description">Its name, how it was read, and its size.</param>
/// <param name="Notes">What the reader passed over.</param>
/// <param name="Group">The symmetries that were asked for.</param>
/// <param name="GroupOrigin">Where they came from.</param>
internal sealed record Subject(string Description, string[] Notes, PermutationGroup Group, string GroupOrigin)
{
    /// <summary>A graph or cover problem, with its group as <c>--symmetry</c> chooses it.</summary>
    public static Subject WithoutCoordinates(
        string description,
        string[] notes,
        string? symmetry,
        Host host,
        int degree,
        Func<PermutationGroup> findAll,
        Func<Permutation, bool> isSymmetry)
    {
        host.Phase?.Report("finding symmetries");
        (PermutationGroup group, string origin) = symmetry switch
        {
            null or "combinatorial" => (findAll(), "all automorphisms"),
            "none" => (PermutationGroup.Trivial(degree), "as asked"),
            "given" => (PermutationGroup.Trivial(degree), "since the input gives no generators"),
            "affine" => throw new UsageException(
                "This input has no coordinates, and so no affine symmetries. Use --symmetry combinatorial."),
            _ => (host.ReadSymmetries(symmetry, degree, isSymmetry), $"from {symmetry}"),
        };
        return new(description, notes, group, origin);
    }

    /// <param name="groupOrder">The order of the group that was used in the end, which conditions may have shrunk.</param>
    public Report StartReport(BigInteger groupOrder)
    {
        Report report = new Report().Row("Input", Description).Count("groupOrder", groupOrder);
        report.Tail.Text("input", Description);
        foreach (string note in Notes)
        {
            report.Row("Note", note);
        }

        if (Notes.Length > 0)
        {
            report.Texts("notes", Notes);
        }

        string origin = groupOrder == Group.Order
            ? GroupOrigin
            : $"the part that keeps the conditions, of the group of order {Report.Grouped(Group.Order)} ({GroupOrigin})";
        return report.Row("Group", $"order {Report.Grouped(groupOrder)}, {origin}");
    }
}
