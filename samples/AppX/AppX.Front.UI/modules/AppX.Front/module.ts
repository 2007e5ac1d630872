namespace AppX.Front {
    export const ngModule = angular.module("appx.front", ["ngRoute", CoreUI.ngModule.name]);
}
