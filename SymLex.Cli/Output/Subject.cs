using System.Numerics;

namespace SymLex.Cli;

/// <summary>What a summary says about the input.</summary>
/// <param name="Description">Its name, how it was read, and its size.</param>
/// <param name="Notes">What the reader passed over.</param>
/// <param name="Group">The symmetries that were asked for.</param>
/// <param name="GroupOrigin">Where they came from.</param>
internal sealed record Subject(string Description, string[] Notes, PermutationGroup Group, string GroupOrigin)
{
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
