using System.Numerics;

namespace SymLex;

/// <summary>A built-in checker in the hands of a user.</summary>
/// <remarks>It refuses the subsets that the contract forbids, since the kernels would trust them unchecked.</remarks>
internal class GuardedChecker(ILexMinChecker inner, int degree) : ILexMinChecker
{
    // The subsets that were accepted and that a child may still follow are the prefixes of this.
    private readonly int[] _path = new int[degree];
    private readonly bool _keepsState = inner is not (NaiveChecker or SwitchTableChecker or ModifiedSwitchTableChecker);
    private int _acceptedLength;

    public ILexMinChecker Inner => inner;

    public BigInteger StabilizerOrder => inner.StabilizerOrder;

    public static GuardedChecker Around(ILexMinChecker checker, int degree) =>
        checker is IPatientChecker patient ? new Patient(patient, degree) : new GuardedChecker(checker, degree);

    public bool IsLexMin(ReadOnlySpan<int> subset)
    {
        Admit(subset);
        return Note(inner.IsLexMin(subset));
    }

    private static bool Increases(ReadOnlySpan<int> subset)
    {
        int previous = -1;
        foreach (int element in subset)
        {
            if (element <= previous)
            {
                return false;
            }

            previous = element;
        }

        return true;
    }

    private void Admit(ReadOnlySpan<int> subset)
    {
        if (subset is not [.. var parent, int newest] || newest >= degree || !Increases(subset))
        {
            throw new ArgumentException(
                $"A checker takes one or more elements from 0 to {degree - 1} in increasing order, unlike {SetText.Of(subset.ToArray())}.",
                nameof(subset));
        }

        if (_keepsState && !_path.AsSpan(0, _acceptedLength).StartsWith(parent))
        {
            throw LexMinChecker.UnseenParent();
        }

        _acceptedLength = parent.Length;
        _path[_acceptedLength] = newest;
    }

    private bool Note(bool isAccepted)
    {
        if (isAccepted)
        {
            _acceptedLength++;
        }

        return isAccepted;
    }

    private sealed class Patient(IPatientChecker patient, int degree) : GuardedChecker(patient, degree), IPatientChecker
    {
        public bool MayBeLexMin(ReadOnlySpan<int> subset)
        {
            Admit(subset);
            return Note(((IPatientChecker)Inner).MayBeLexMin(subset));
        }
    }
}
