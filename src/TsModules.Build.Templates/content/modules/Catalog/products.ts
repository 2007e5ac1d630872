namespace Catalog {
    export interface Product {
        name: string;
        taste: string;
        cents: number;
        colour: string;
    }

    export const products: Product[] = [
        { name: "Sencha", taste: "Green, grassy and bright", cents: 850, colour: "#9dbb4f" },
        { name: "Assam", taste: "Black, malty and strong", cents: 620, colour: "#a8501f" },
        { name: "Hibiscus", taste: "Tart, with no caffeine", cents: 480, colour: "#c42a55" },
    ];

    export function price(cents: number): string {
        return (cents / 100).toLocaleString("en", { style: "currency", currency: "EUR" });
    }
}
