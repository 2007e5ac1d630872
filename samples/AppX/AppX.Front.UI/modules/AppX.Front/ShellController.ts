namespace AppX.Front {
    export class ShellController {
        static readonly $inject = ["$scope", "$location"];
        readonly menu = [{ path: "", label: "Home" }, { path: "customers", label: "Customers" }, { path: "products", label: "Products" }];
        failed = false;

        constructor($scope: ng.IScope, private readonly $location: ng.ILocationService) {
            $scope.$on("$routeChangeError", () => (this.failed = true));
            $scope.$on("$routeChangeSuccess", () => (this.failed = false));
        }

        get current(): string {
            return this.$location.path().split("/")[1];
        }
    }

    ngModule.component("appxShell", { controller: ShellController, controllerAs: "shell", templateUrl: "modules/AppX.Front/views/shell.html" });
}
