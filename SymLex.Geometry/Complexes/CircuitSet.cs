using System.Runtime.InteropServices;

namespace SymLex.Geometry;

/// <summary>Distinct circuits of one table, in the order of their addition.</summary>
internal sealed class CircuitSet
{
    private const int InitialCapacity = 64;

    private readonly List<Circuit> _circuits = [];
    private bool[] _isMember = new bool[InitialCapacity];

    public int Count => _circuits.Count;

    public ReadOnlySpan<Circuit> Items => CollectionsMarshal.AsSpan(_circuits);

    public bool Contains(Circuit circuit) => circuit.Id < _isMember.Length && _isMember[circuit.Id];

    public void Add(Circuit circuit)
    {
        if (circuit.Id >= _isMember.Length)
        {
            Array.Resize(ref _isMember, 2 * circuit.Id);
        }

        if (!_isMember[circuit.Id])
        {
            _isMember[circuit.Id] = true;
            _circuits.Add(circuit);
        }
    }

    /// <summary>Keeps the first <paramref name="count"/> circuits, and removes the rest.</summary>
    public void Truncate(int count)
    {
        foreach (Circuit circuit in Items[count..])
        {
            _isMember[circuit.Id] = false;
        }

        _circuits.RemoveRange(count, _circuits.Count - count);
    }
}
