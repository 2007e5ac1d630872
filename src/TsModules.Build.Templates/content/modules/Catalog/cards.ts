namespace Catalog {
    /** Shows a card for each product. What choosing one means is up to the caller. */
    export function showCards(list: Element, choose: (product: Product) => void): void {
        for (const product of products) {
            const card = append(list, "li");
            card.className = "card";
            card.style.setProperty("--tea", product.colour);
            append(card, "h2", product.name);
            append(card, "p", product.taste);
            append(card, "b", price(product.cents));
            append(card, "button", "Add").onclick = () => choose(product);
        }
    }

    export function append(parent: Element, tag: string, text = ""): HTMLElement {
        const child = parent.appendChild(document.createElement(tag));
        child.textContent = text;
        return child;
    }
}
