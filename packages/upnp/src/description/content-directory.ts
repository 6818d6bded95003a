import type { ServiceDefinition } from './service.ts';

const paging = {
  Filter: 'A_ARG_TYPE_Filter',
  StartingIndex: 'A_ARG_TYPE_Index',
  RequestedCount: 'A_ARG_TYPE_Count',
  SortCriteria: 'A_ARG_TYPE_SortCriteria',
};
const listing = {
  Result: 'A_ARG_TYPE_Result',
  NumberReturned: 'A_ARG_TYPE_Count',
  TotalMatches: 'A_ARG_TYPE_Count',
  UpdateID: 'A_ARG_TYPE_UpdateID',
};
const ObjectID = 'A_ARG_TYPE_ObjectID';

const actions = {
  GetSearchCapabilities: { out: { SearchCaps: 'SearchCapabilities' } },
  GetSortCapabilities: { out: { SortCaps: 'SortCapabilities' } },
  GetSystemUpdateID: { out: { Id: 'SystemUpdateID' } },
  Browse: { in: { ObjectID, BrowseFlag: 'A_ARG_TYPE_BrowseFlag', ...paging }, out: listing },
  Search: { in: { ContainerID: ObjectID, SearchCriteria: 'A_ARG_TYPE_SearchCriteria', ...paging }, out: listing },
  UpdateObject: {
    in: { ObjectID, CurrentTagValue: 'A_ARG_TYPE_TagValueList', NewTagValue: 'A_ARG_TYPE_TagValueList' },
  },
  X_GetFeatureList: { out: { FeatureList: 'A_ARG_TYPE_Featurelist' } },
  X_SetBookmark: {
    in: { CategoryType: 'A_ARG_TYPE_CategoryType', RID: 'A_ARG_TYPE_RID', ObjectID, PosSecond: 'A_ARG_TYPE_PosSec' },
  },
};

/** ContentDirectory:1, with Samsung's two actions. */
export const contentDirectory: ServiceDefinition<keyof typeof actions> = {
  type: 'urn:schemas-upnp-org:service:ContentDirectory:1',
  id: 'urn:upnp-org:serviceId:ContentDirectory',
  actions,
  variables: {
    SystemUpdateID: { type: 'ui4', evented: true },
    ContainerUpdateIDs: { type: 'string', evented: true },
    SearchCapabilities: { type: 'string' },
    SortCapabilities: { type: 'string' },
    A_ARG_TYPE_ObjectID: { type: 'string' },
    A_ARG_TYPE_Result: { type: 'string' },
    A_ARG_TYPE_SearchCriteria: { type: 'string' },
    A_ARG_TYPE_BrowseFlag: { type: 'string', allowed: ['BrowseMetadata', 'BrowseDirectChildren'] },
    A_ARG_TYPE_Filter: { type: 'string' },
    A_ARG_TYPE_SortCriteria: { type: 'string' },
    A_ARG_TYPE_Index: { type: 'ui4' },
    A_ARG_TYPE_Count: { type: 'ui4' },
    A_ARG_TYPE_UpdateID: { type: 'ui4' },
    A_ARG_TYPE_TagValueList: { type: 'string' },
    A_ARG_TYPE_Featurelist: { type: 'string' },
    A_ARG_TYPE_CategoryType: { type: 'ui4' },
    A_ARG_TYPE_RID: { type: 'ui4' },
    A_ARG_TYPE_PosSec: { type: 'ui4' },
  },
};
