namespace AppX.Sales {
    export interface IProductService extends CoreUI.IEntityService<Product> {
        categories(): ng.IPromise<string[]>;
    }
}
