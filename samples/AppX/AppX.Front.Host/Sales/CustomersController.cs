using AppX.Front.Host.Entities;
using Microsoft.AspNetCore.Mvc;

namespace AppX.Front.Host.Sales;

[Route("api/customers")]
public sealed class CustomersController(EntityStore<Customer> store) : EntityController<Customer>(store)
{
    protected override Func<Customer, IComparable>? SortKey(string column) => column switch
    {
        "company" => customer => customer.Company,
        "address" => customer => customer.Address.City,
        "creditLimit" => customer => customer.CreditLimit,
        _ => null,
    };
}
