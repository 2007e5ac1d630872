// The build sees that this file needs Order while it loads, and runs Order.ts first.
namespace Basket {
    const order = new Order();
    const lines = document.querySelector("#lines")!;
    const total = document.querySelector("#total")!;

    function change(product: Catalog.Product, by: number): void {
        order.change(product, by);
        show();
    }

    function show(): void {
        lines.textContent = "";
        for (const [product, count] of order.counts) {
            const line = Catalog.append(lines, "li");
            Catalog.append(line, "span", `${count} × ${product.name}`);
            Catalog.append(line, "button", "Remove").onclick = () => change(product, -1);
        }
        total.textContent = Catalog.price(order.cents);
    }

    Catalog.showCards(document.querySelector("#catalog")!, product => change(product, 1));
    show();
}
