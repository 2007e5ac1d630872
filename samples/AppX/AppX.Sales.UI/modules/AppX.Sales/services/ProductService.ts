namespace AppX.Sales {
    export class ProductService extends CoreUI.EntityService<Product> implements IProductService {
        static readonly $inject = ["$http"];

        constructor($http: ng.IHttpService) {
            super($http, "api/products");
        }

        categories(): ng.IPromise<string[]> {
            return this.$http.get<string[]>(`${this.url}/categories`).then(response => response.data);
        }
    }

    ngModule.service("productService", ProductService);
}
