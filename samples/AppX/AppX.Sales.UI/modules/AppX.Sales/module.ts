namespace AppX.Sales {
    export const ngModule = angular.module("appx.sales", [Core.ngModule.name]);
}
