namespace AppX.Sales {
    export type ICustomerService = CoreUI.IEntityService<Customer>;
}
