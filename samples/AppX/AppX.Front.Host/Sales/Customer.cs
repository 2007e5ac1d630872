using System.ComponentModel.DataAnnotations;
using AppX.Front.Host.Entities;

namespace AppX.Front.Host.Sales;

public sealed record Person(string Name, string Role, string Email);

public sealed record Address(string Street, string City, string Country);

public sealed record Customer([Required] string Company, [Range(0, 1e7)] decimal CreditLimit, Person Contact, Address Address) : Entity
{
    public override bool Matches(string search) => $"{Company}\n{Contact.Name}\n{Address.City}\n{Address.Country}".Contains(search, StringComparison.OrdinalIgnoreCase);
}
