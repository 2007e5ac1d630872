namespace CoreUI {
    export interface IEntity {
        /** Absent until the entity is saved. */
        id?: number;
    }

    export interface IQuery<T> {
        search?: string;
        orderBy?: keyof T & string;
        descending?: boolean;
        skip?: number;
        take?: number;
    }

    export interface IEntityService<T extends IEntity> {
        list(query: IQuery<T>): ng.IPromise<T[]>;
        count(search?: string): ng.IPromise<number>;
        get(id: number): ng.IPromise<T>;
        save(entity: T): ng.IPromise<T>;
        remove(id: number): ng.IPromise<unknown>;
    }
}
