/// <reference types="requirejs" />

namespace AppX.Front {
    /** RequireJS fetches the domain on the first visit to one of its screens, and it then joins the running application. */
    function loadSales($q: ng.IQService, $injector: ng.auto.IInjectorService): ng.IPromise<void> {
        return $q((resolve, reject) => requirejs(["tsmodules!AppX.Sales"], resolve, reject))
            .then(() => $injector.loadNewModules([Sales.ngModule.name]));
    }

    function salesScreen(view: string, controller: keyof typeof Sales): ng.route.IRoute {
        return {
            templateUrl: `modules/AppX.Sales/views/${view}.html`,
            controller,
            controllerAs: "vm",
            resolve: { domain: ["$q", "$injector", loadSales] },
        };
    }

    ngModule.config(["$routeProvider", (routes: ng.route.IRouteProvider) => routes
        .when("/", { templateUrl: "modules/AppX.Front/views/home.html" })
        .when("/customers", salesScreen("customers", "CustomerListController"))
        .when("/customers/:id", salesScreen("customer", "CustomerController"))
        .when("/products", salesScreen("products", "ProductListController"))
        .when("/products/:id", salesScreen("product", "ProductController"))
        .otherwise("/")]);
}
