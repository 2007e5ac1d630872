namespace AppX.Core {
    export const ngModule = angular.module("appx.core", [CoreUI.ngModule.name]);
}
