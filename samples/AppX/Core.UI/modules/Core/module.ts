namespace CoreUI {
    export const ngModule = angular.module("core", []);
}
