namespace TsModules.Build.Engine.Reporting;

/// <summary>A module's box, or the gap where lines cross a layer.</summary>
internal sealed class Slot(int layer, double breadth)
{
    public int Layer => layer;

    public double Breadth => breadth;

    /// <summary>Its middle, along the layer.</summary>
    public double Position { get; set; }

    public List<Slot> Before { get; } = [];

    public List<Slot> After { get; } = [];
}

/// <summary>Places modules along their layers so that each lies near its neighbours, with no line through a box.</summary>
internal sealed class GraphLayout
{
    private const int Rounds = 6;
    private const double LaneBreadth = 12;

    private readonly List<Slot>[] _layers;

    /// <param name="breadth">Of a box with the room around it.</param>
    /// <param name="room">How broad the whole may be, unless one layer needs more.</param>
    public GraphLayout(int[] layers, IReadOnlyList<Arrow> arrows, double breadth, double room)
    {
        _layers = [.. Enumerable.Range(0, layers.Max() + 1).Select(_ => new List<Slot>())];
        Boxes = [.. layers.Select(layer => Add(layer, breadth))];

        // The lines to one module share a lane, so that many of them still read as one.
        var lanes = new Dictionary<(int To, bool IsLazy, int Layer), Slot>();
        foreach (var (from, to, isLazy) in arrows)
        {
            List<Slot> route = [Boxes[from]];
            for (int step = Math.Sign(layers[to] - layers[from]), layer = layers[from] + step; layer != layers[to]; layer += step)
                route.Add(lanes.GetValueOrDefault((to, isLazy, layer)) ?? (lanes[(to, isLazy, layer)] = Add(layer, LaneBreadth)));
            route.Add(Boxes[to]);
            route.Sort((a, b) => a.Layer - b.Layer);
            for (var i = 1; i < route.Count; i++)
                Join(route[i - 1], route[i]);
            Routes.Add(route);
        }
        Arrange(Math.Max(room, _layers.Max(layer => layer.Sum(slot => slot.Breadth))));
    }

    /// <summary>By module.</summary>
    public Slot[] Boxes { get; }

    /// <summary>For each arrow, the slots that it passes, from the lowest layer up.</summary>
    public List<List<Slot>> Routes { get; } = [];

    public double Breadth { get; private set; }

    private static void Join(Slot lower, Slot upper)
    {
        if (upper.Before.Contains(lower))
            return;
        upper.Before.Add(lower);
        lower.After.Add(upper);
    }

    /// <summary>Sorts a layer by where each slot's neighbours are, and moves each as near to them as the others allow.</summary>
    private static void Settle(List<Slot> layer, double room, Func<Slot, IEnumerable<Slot>> neighbours, bool keepsOrder = false)
    {
        var wanted = layer.Select(slot => (Slot: slot, At: neighbours(slot).DefaultIfEmpty(slot).Average(other => other.Position)))
            .OrderBy(entry => keepsOrder ? 0 : entry.At).ThenBy(entry => entry.Slot.Position).ToList();

        // Slots that would overlap move as one block, to the mean of their wishes.
        var blocks = new List<(int Count, double Shift)>();
        var packed = 0.0;
        foreach (var (slot, at) in wanted)
        {
            slot.Position = packed + (slot.Breadth / 2);
            packed += slot.Breadth;
            var (count, shift) = (1, at - slot.Position);
            for (; blocks is [.., var last] && last.Shift > shift; blocks.RemoveAt(blocks.Count - 1))
                (count, shift) = (count + last.Count, ((shift * count) + (last.Shift * last.Count)) / (count + last.Count));
            blocks.Add((count, shift));
        }
        foreach (var (entry, shift) in wanted.Zip(blocks.SelectMany(block => Enumerable.Repeat(block.Shift, block.Count))))
            entry.Slot.Position += Math.Max(0, Math.Min(shift, room - packed));
    }

    private Slot Add(int layer, double breadth)
    {
        _layers[layer].Add(new(layer, breadth));
        return _layers[layer][^1];
    }

    private void Arrange(double room)
    {
        var slots = _layers.SelectMany(layer => layer).ToList();
        slots.ForEach(slot => slot.Position = room / 2);
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var layer in _layers)
                Settle(layer, room, slot => slot.Before);

            // The last way back only centres. A new order there would cross the lines of a tree.
            var isLast = round == Rounds - 1;
            for (var i = _layers.Length - 1; i >= 0; i--)
                Settle(_layers[i], room, slot => !isLast || slot.After.Count > 0 ? slot.After : slot.Before, keepsOrder: isLast);
        }
        var start = slots.Min(slot => slot.Position - (slot.Breadth / 2));
        slots.ForEach(slot => slot.Position -= start);
        Breadth = slots.Max(slot => slot.Position + (slot.Breadth / 2));
    }
}
