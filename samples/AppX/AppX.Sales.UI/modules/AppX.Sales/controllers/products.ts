namespace AppX.Sales {
    export class ProductListController extends CoreUI.ListController<Product> {
        static readonly $inject = ["$q", "productService"];
        readonly lowStock = 25;

        constructor($q: ng.IQService, products: IProductService) {
            super($q, products, "name");
        }
    }

    export class ProductController extends CoreUI.EditController<Product> {
        static readonly $inject = ["$location", "$routeParams", "productService"];
        categories: string[] = [];

        constructor($location: ng.ILocationService, route: { id: string }, products: IProductService) {
            super($location, products, route.id, new Product());
            products.categories().then(categories => (this.categories = categories), this.report);
        }
    }

    ngModule.controller({ ProductListController, ProductController });
}
