namespace AppX.Front.Host.Sales;

internal static class SampleData
{
    private static readonly string[] Trades = ["Bakery", "Cycles", "Dairy", "Foundry", "Freight", "Garden Centre", "Hotel", "Joinery", "Optics", "Print Works", "Studio", "Textiles"];
    private static readonly string[] Roles = ["Purchasing", "Accounts", "Office management"];
    private static readonly (string City, string Country)[] Places = [("Lyon", "France"), ("Ghent", "Belgium"), ("Porto", "Portugal"), ("Graz", "Austria"), ("Cork", "Ireland")];

    public static IEnumerable<Customer> Customers => Trades.Select((trade, index) => new Customer(
        $"Example {trade}",
        2500 * (1 + (index * 7 % Trades.Length)),
        new($"Contact {index + 1}", Roles[index % Roles.Length], $"contact{index + 1}@example.com"),
        new($"{index + 1} Example Street", Places[index % Places.Length].City, Places[index % Places.Length].Country)));

    public static IEnumerable<Product> Products =>
    [
        new("Acoustic panel", "Interior", 64.00m, 132),
        new("Adjustable desk", "Furniture", 549.00m, 18),
        new("Archive box", "Storage", 4.90m, 196),
        new("Bookcase", "Furniture", 189.00m, 54),
        new("Cable tray", "Equipment", 24.50m, 161),
        new("Coat stand", "Interior", 79.00m, 12),
        new("Conference table", "Furniture", 1290.00m, 37),
        new("Desk lamp", "Lighting", 45.90m, 108),
        new("Drawer unit", "Storage", 159.00m, 41),
        new("Floor lamp", "Lighting", 119.00m, 23),
        new("Footrest", "Equipment", 29.90m, 87),
        new("Locker", "Storage", 239.00m, 30),
        new("Monitor arm", "Equipment", 89.00m, 143),
        new("Pendant lamp", "Lighting", 139.00m, 9),
        new("Planter", "Interior", 34.00m, 76),
        new("Stacking chair", "Furniture", 69.00m, 180),
        new("Task chair", "Furniture", 329.00m, 64),
        new("Whiteboard", "Equipment", 99.00m, 48),
    ];
}
