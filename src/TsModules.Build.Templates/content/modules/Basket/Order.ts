namespace Basket {
    export class Order {
        readonly counts = new Map<Catalog.Product, number>();

        get cents(): number {
            return [...this.counts].reduce((sum, [product, count]) => sum + product.cents * count, 0);
        }

        change(product: Catalog.Product, by: number): void {
            const count = (this.counts.get(product) ?? 0) + by;
            if (count > 0) {
                this.counts.set(product, count);
            } else {
                this.counts.delete(product);
            }
        }
    }
}
