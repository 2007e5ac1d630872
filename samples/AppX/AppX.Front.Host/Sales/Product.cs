using System.ComponentModel.DataAnnotations;
using AppX.Front.Host.Entities;

namespace AppX.Front.Host.Sales;

public sealed record Product([Required] string Name, string Category, [Range(0, 1e6)] decimal UnitPrice, [Range(0, 100_000)] int UnitsInStock) : Entity
{
    public override bool Matches(string search) => $"{Name}\n{Category}".Contains(search, StringComparison.OrdinalIgnoreCase);
}
