namespace AppX.Sales {
    export class CustomerService extends CoreUI.EntityService<Customer> implements ICustomerService {
        static readonly $inject = ["$http"];

        constructor($http: ng.IHttpService) {
            super($http, "api/customers");
        }
    }

    ngModule.service("customerService", CustomerService);
}
