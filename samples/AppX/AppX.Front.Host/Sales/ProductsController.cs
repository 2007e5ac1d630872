using AppX.Front.Host.Entities;
using Microsoft.AspNetCore.Mvc;

namespace AppX.Front.Host.Sales;

[Route("api/products")]
public sealed class ProductsController(EntityStore<Product> store) : EntityController<Product>(store)
{
    [HttpGet("categories")]
    public IEnumerable<string> Categories() => Store.Search(null).Select(product => product.Category).Distinct().Order();

    protected override Func<Product, IComparable>? SortKey(string column) => column switch
    {
        "name" => product => product.Name,
        "category" => product => product.Category,
        "unitPrice" => product => product.UnitPrice,
        "unitsInStock" => product => product.UnitsInStock,
        _ => null,
    };
}
