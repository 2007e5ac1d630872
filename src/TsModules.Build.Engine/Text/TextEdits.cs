using System.Text;

namespace TsModules.Build.Engine.Text;

/// <summary>Replaces <c>[Start, End)</c> by a text.</summary>
internal readonly record struct TextEdit(int Start, int End, string Text);

/// <summary>
/// Changes to a text, all stated in its own offsets, so that positions can be carried across them.
/// Insertions at one place keep the order in which they were made.
/// </summary>
internal sealed class TextEdits
{
    private readonly List<Change> _changes = [];

    public IEnumerable<TextEdit> All => _changes.Select(change => change.Edit);

    public void Insert(int at, string text) => Replace(at, at, text);

    public void Replace(int start, int end, string text) => _changes.Add(new(new(start, end, text)));

    public void Add(IEnumerable<TextEdit> edits) => _changes.AddRange(edits.Select(edit => new Change(edit)));

    /// <summary>Moves a range, with the changes strictly inside it, to <paramref name="to"/>.</summary>
    public void Move(int start, int end, int to)
    {
        _changes.Add(new(new(to, to, ""), Copies: (start, end)));
        _changes.Add(new(new(start, end, ""), IsGap: true));
    }

    public string Apply(string text) => _changes.Count == 0 ? text : Apply(new MappedText(text, [])).Text;

    /// <summary>The changed text. The points of <paramref name="input"/>'s map follow what they pointed at.</summary>
    public MappedText Apply(MappedText input)
    {
        if (_changes.Count == 0)
            return input;
        var changes = Sorted();
        var text = new StringBuilder(input.Text.Length + 256);
        var map = new List<int>(input.Map.Length + 16);

        void Copy(int start, int end)
        {
            for (var i = input.PointsBefore(start) * 2; i < input.Map.Length && input.Map[i] < end; i += 2)
                map.AddRange([text.Length + input.Map[i] - start, input.Map[i + 1]]);
            text.Append(input.Text, start, end - start);
        }

        void Render(int start, int end, bool isMoved)
        {
            var at = start;
            for (var i = FirstFrom(start, changes); i < changes.Count && changes[i].Edit.Start <= end; i++)
            {
                var (edit, copies, isGap) = changes[i];
                if (edit.Start < at || edit.End > end || (isMoved && (isGap || (edit.Start == edit.End && (edit.Start == start || edit.End == end)))))
                    continue;
                Copy(at, edit.Start);
                if (input.Map.Length > 0 && edit.Text.Length > 0)
                    map.AddRange([text.Length, edit.Start == edit.End ? -1 : input.SourceOffset(edit.Start)]);
                text.Append(edit.Text);
                if (copies is var (from, to))
                    Render(from, to, isMoved: true);
                at = edit.End;
            }
            Copy(at, end);
        }

        Render(0, input.Text.Length, isMoved: false);
        return new(text.ToString(), [.. map]);
    }

    /// <summary>Where each offset of the changed text was before. For changes without moves.</summary>
    public Func<int, int> Backwards()
    {
        var edits = Sorted().ConvertAll(change => change.Edit);
        return offset =>
        {
            var growth = 0;
            foreach (var edit in edits.TakeWhile(edit => edit.Start + growth <= offset))
            {
                if (offset < edit.Start + growth + edit.Text.Length)
                    return edit.Start;
                growth += edit.Text.Length - (edit.End - edit.Start);
            }
            return offset - growth;
        };
    }

    private static int FirstFrom(int offset, List<Change> sorted)
    {
        int low = 0, high = sorted.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = sorted[middle].Edit.Start < offset ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    // At one place: insertions, then the longest replacement, which swallows those inside it.
    private List<Change> Sorted() =>
        [.. _changes.OrderBy(change => change.Edit.Start).ThenBy(change => change.Edit.End == change.Edit.Start ? int.MinValue : -change.Edit.End)];

    private sealed record Change(TextEdit Edit, (int Start, int End)? Copies = null, bool IsGap = false);
}
