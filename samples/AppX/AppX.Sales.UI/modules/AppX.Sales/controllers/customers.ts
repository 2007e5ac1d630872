namespace AppX.Sales {
    export class CustomerListController extends CoreUI.ListController<Customer> {
        static readonly $inject = ["$q", "customerService"];

        constructor($q: ng.IQService, customers: ICustomerService) {
            super($q, customers, "company");
        }
    }

    export class CustomerController extends CoreUI.EditController<Customer> {
        static readonly $inject = ["$location", "$routeParams", "customerService"];

        constructor($location: ng.ILocationService, route: { id: string }, customers: ICustomerService) {
            super($location, customers, route.id, new Customer());
        }
    }

    ngModule.controller({ CustomerListController, CustomerController });
}
