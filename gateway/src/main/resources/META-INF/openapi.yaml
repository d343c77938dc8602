openapi: 3.1.0
info:
  title: Windfall
  version: 1.1.0
  description: Where access control is on, x-role is the least role that an operation needs.
servers:
  - url: /api/v1
security:
  - {}
  - bearer: []

paths:
  /valuations:
    post:
      tags: [valuations]
      summary: Start a valuation
      x-role: analyst
      parameters: [{$ref: '#/components/parameters/idempotencyKey'}]
      requestBody: {$ref: '#/components/requestBodies/project'}
      responses: {'202': {$ref: '#/components/responses/accepted'}, default: {$ref: '#/components/responses/problem'}}
    get:
      tags: [valuations]
      summary: List them from the newest
      x-role: viewer
      parameters: [{$ref: '#/components/parameters/status'}, {$ref: '#/components/parameters/search'}, {$ref: '#/components/parameters/marketId'}, {$ref: '#/components/parameters/watchId'}, {$ref: '#/components/parameters/offset'}, {$ref: '#/components/parameters/limit'}]
      responses: {'200': {$ref: '#/components/responses/page'}, default: {$ref: '#/components/responses/problem'}}
  /valuations/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [valuations]
      summary: Its status and progress and then its result
      x-role: viewer
      responses: {'200': {description: The run, content: {application/json: {schema: {$ref: /schemas/valuation-result.schema.json}}}}, default: {$ref: '#/components/responses/problem'}}
    delete:
      tags: [valuations]
      summary: Delete it
      x-role: admin
      responses: {'204': {description: Done}, default: {$ref: '#/components/responses/problem'}}
  /valuations/{id}/cancel:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [valuations]
      summary: Cancel it
      x-role: analyst
      responses: {'200': {description: The run, content: {application/json: {schema: {$ref: /schemas/valuation-result.schema.json}}}}, default: {$ref: '#/components/responses/problem'}}
  /valuations/{id}/events:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [valuations]
      summary: Follow it to its end
      x-role: viewer
      responses: {'200': {description: Events named progress and then one named result or deleted, content: {text/event-stream: {}}}, default: {$ref: '#/components/responses/problem'}}
  /valuations/{id}/workbook.xlsx:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [valuations]
      summary: Its workbook
      x-role: viewer
      responses: {'200': {description: With live formulas, content: {application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}}}, default: {$ref: '#/components/responses/problem'}}
  /valuations/{id}/paths.csv:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [valuations]
      summary: Each path's draws, NPV, IRR and lowest cover
      x-role: viewer
      responses: {'200': {description: A row for each path. A run that release 1.0.0 finished gives 409., content: {text/csv: {}}}, default: {$ref: '#/components/responses/problem'}}
  /valuations/{id}/paths/{n}.csv:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/n'}]
    get:
      tags: [valuations]
      summary: One path's hours with their dispatch
      x-role: viewer
      parameters: [{$ref: '#/components/parameters/year'}]
      responses: {'200': {description: 'A row for each hour. The header Windfall-Engine-Version names the engine that made them, which is newer than the run''s after an upgrade.', content: {text/csv: {}}}, default: {$ref: '#/components/responses/problem'}}
  /estimates:
    post:
      tags: [valuations]
      summary: Check a project and start a quick estimate of it
      description: The estimate is a valuation that no list shows and no topic tells of, so poll it by its id. The id is null if even few paths would take long.
      x-role: analyst
      requestBody: {$ref: '#/components/requestBodies/project'}
      responses: {'200': {description: The project can be run, content: {application/json: {example: {id: estimate-1, left_out: [sweep], uncertain_keys: [wind.capex_per_kw], warnings: []}}}}, default: {$ref: '#/components/responses/problem'}}
  /options:
    post:
      tags: [options]
      summary: Start an option
      x-role: analyst
      parameters: [{$ref: '#/components/parameters/idempotencyKey'}]
      requestBody: {$ref: '#/components/requestBodies/option'}
      responses: {'202': {$ref: '#/components/responses/accepted'}, default: {$ref: '#/components/responses/problem'}}
    get:
      tags: [options]
      summary: List them from the newest
      x-role: viewer
      parameters: [{$ref: '#/components/parameters/status'}, {$ref: '#/components/parameters/search'}, {$ref: '#/components/parameters/marketId'}, {$ref: '#/components/parameters/offset'}, {$ref: '#/components/parameters/limit'}]
      responses: {'200': {$ref: '#/components/responses/page'}, default: {$ref: '#/components/responses/problem'}}
  /options/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [options]
      summary: Its status and progress and then its result
      x-role: viewer
      responses: {'200': {description: The run, content: {application/json: {schema: {$ref: /schemas/option-result.schema.json}}}}, default: {$ref: '#/components/responses/problem'}}
    delete:
      tags: [options]
      summary: Delete it
      x-role: admin
      responses: {'204': {description: Done}, default: {$ref: '#/components/responses/problem'}}
  /options/{id}/cancel:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [options]
      summary: Cancel it
      x-role: analyst
      responses: {'200': {description: The run, content: {application/json: {schema: {$ref: /schemas/option-result.schema.json}}}}, default: {$ref: '#/components/responses/problem'}}
  /options/{id}/events:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [options]
      summary: Follow it to its end
      x-role: viewer
      responses: {'200': {description: Events named progress and then one named result or deleted, content: {text/event-stream: {}}}, default: {$ref: '#/components/responses/problem'}}
  /sites:
    get:
      tags: [sites]
      summary: List the latest version of each site
      x-role: viewer
      parameters: [{$ref: '#/components/parameters/offset'}, {$ref: '#/components/parameters/limit'}]
      responses: {'200': {$ref: '#/components/responses/page'}, default: {$ref: '#/components/responses/problem'}}
  /sites/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [sites]
      summary: Its latest version
      x-role: viewer
      responses: {'200': {description: 'The version', content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
    delete:
      tags: [sites]
      summary: Delete it and keep its versions
      x-role: admin
      responses: {'204': {description: Deleted}, default: {$ref: '#/components/responses/problem'}}
  /sites/{id}/history:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [sites]
      summary: Merge files into its history as a new version
      x-role: analyst
      parameters: [{$ref: '#/components/parameters/reader'}, {name: dry_run, in: query, description: Say what would change and store nothing., schema: {type: boolean}}]
      requestBody: {$ref: '#/components/requestBodies/files'}
      responses: {'200': {description: 'The site, previous_version, the series that were read, the changes to each, and warnings', content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
  /sites/{id}/history.csv:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [sites]
      summary: Its hours as a file that Windfall reads
      x-role: viewer
      parameters: [{name: version, in: query, description: 'Default: the latest.', schema: {type: string}}]
      responses: {'200': {description: The hours, content: {text/csv: {}}}, default: {$ref: '#/components/responses/problem'}}
  /sites/{id}/versions:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [sites]
      summary: List its versions from the newest
      x-role: viewer
      parameters: [{$ref: '#/components/parameters/offset'}, {$ref: '#/components/parameters/limit'}]
      responses: {'200': {$ref: '#/components/responses/page'}, default: {$ref: '#/components/responses/problem'}}
  /sites/{id}/versions/{version}:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/version'}]
    get:
      tags: [sites]
      summary: One version
      x-role: viewer
      responses: {'200': {description: 'The version', content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
  /sites/{id}/versions/{version}/data:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/version'}]
    get:
      tags: [sites]
      summary: A version's hours as workers read them
      x-role: viewer
      responses: {'200': {description: The stored form, content: {application/cbor: {}}}, default: {$ref: '#/components/responses/problem'}}
  /sites/{id}/versions/{version}/restore:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/version'}]
    post:
      tags: [sites]
      summary: Make a copy of this version the latest
      x-role: analyst
      responses: {'200': {description: 'The site, previous_version, the series that were read, the changes to each, and warnings', content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
  /history/inspect:
    post:
      tags: [markets]
      summary: Say how files are read and store nothing. An analyst may too.
      x-role: publisher
      parameters: [{$ref: '#/components/parameters/reader'}]
      requestBody: {$ref: '#/components/requestBodies/files'}
      responses: {'200': {description: The series and warnings, content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
  /markets:
    get:
      tags: [markets]
      summary: List the markets
      x-role: viewer
      parameters: [{$ref: '#/components/parameters/offset'}, {$ref: '#/components/parameters/limit'}]
      responses: {'200': {$ref: '#/components/responses/page'}, default: {$ref: '#/components/responses/problem'}}
  /markets/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [markets]
      summary: A market and its versions
      x-role: viewer
      responses: {'200': {description: The market, content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
    put:
      tags: [markets]
      summary: Create it or set its time zone and currency
      x-role: publisher
      requestBody: {content: {application/json: {example: {time_zone: Europe/Madrid, currency: EUR}}}}
      responses: {'200': {description: The market, content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
    delete:
      tags: [markets]
      summary: Delete its history
      x-role: admin
      responses: {'204': {description: Done}, default: {$ref: '#/components/responses/problem'}}
  /markets/{id}/history:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [markets]
      summary: Merge files into its history and fit it
      x-role: publisher
      parameters: [{$ref: '#/components/parameters/reader'}, {$ref: '#/components/parameters/currency'}, {name: dry_run, in: query, description: Say what would change and store nothing., schema: {type: boolean}}]
      requestBody: {$ref: '#/components/requestBodies/files'}
      responses: {'200': {description: 'The latest model, with the series that were read, the changes to each, previous_version, and what the history lacks if anything', content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
    delete:
      tags: [markets]
      summary: Remove a span of hours and fit the rest
      x-role: admin
      parameters:
        - {name: from, in: query, required: true, description: 'The first hour to remove, as a time with a zone or as a date in UTC.', schema: {type: string}}
        - {name: to, in: query, required: true, description: The first hour that stays., schema: {type: string}}
        - {name: series, in: query, description: 'Default: all.', schema: {type: array, items: {enum: [price, wind, solar]}}}
      responses: {'200': {description: The market with its changes and previous_version, content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
  /markets/{id}/history.csv:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [markets]
      summary: Its hours as a file that Windfall reads
      x-role: viewer
      parameters: [{name: version, in: query, description: 'The hours of this version. Default: those stored now.', schema: {type: string}}]
      responses: {'200': {description: The hours, content: {text/csv: {}}}, default: {$ref: '#/components/responses/problem'}}
  /markets/{id}/models:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [markets]
      summary: List its versions from the newest
      x-role: viewer
      parameters: [{$ref: '#/components/parameters/offset'}, {$ref: '#/components/parameters/limit'}]
      responses: {'200': {$ref: '#/components/responses/page'}, default: {$ref: '#/components/responses/problem'}}
  /markets/{id}/models/{version}/restore:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/version'}]
    post:
      tags: [markets]
      summary: Make a copy of this version the latest and its hours the stored ones
      x-role: publisher
      responses: {'200': {description: The market with its changes and previous_version, content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
  /markets/{id}/models/{version}:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/version'}]
    get:
      tags: [markets]
      summary: A model version
      x-role: viewer
      responses: {'200': {description: The model, content: {application/json: {schema: {$ref: /schemas/market-model.schema.json}}}}, default: {$ref: '#/components/responses/problem'}}
  /markets/{id}/models/{version}/data:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/version'}]
    get:
      tags: [markets]
      summary: A version's hours
      x-role: viewer
      responses: {'200': {description: first_hour with the lists price_per_mwh and wind_capacity_factor and any solar_capacity_factor, content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
  /markets/{id}/models/{version}/backtest:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/version'}]
    get:
      tags: [markets]
      summary: Each year against a fit without it
      x-role: viewer
      parameters: [{$ref: '#/components/parameters/method'}, {$ref: '#/components/parameters/forward'}]
      responses: {'200': {description: The backtest, content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
  /markets/{id}/models/{version}/outlook:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/version'}]
    get:
      tags: [markets]
      summary: The 90 % range of each shape figure over the next 15 years
      x-role: viewer
      responses: {'200': {description: The fan, content: {application/json: {example: {paths: 128, years: [{year: 2026, shape: {price_spread: {low: 0.2, median: 0.4, high: 0.7}}}]}}}}, default: {$ref: '#/components/responses/problem'}}
  /watches:
    get:
      tags: [watches]
      summary: List the watches
      x-role: viewer
      parameters: [{$ref: '#/components/parameters/offset'}, {$ref: '#/components/parameters/limit'}]
      responses: {'200': {$ref: '#/components/responses/page'}, default: {$ref: '#/components/responses/problem'}}
  /watches/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    put:
      tags: [watches]
      summary: Value a project again on each new model of its market
      x-role: analyst
      parameters: [{$ref: '#/components/parameters/interval'}]
      requestBody: {$ref: '#/components/requestBodies/project'}
      responses: {'200': {description: The watch, content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
    get:
      tags: [watches]
      summary: A watch
      x-role: viewer
      responses: {'200': {description: The watch, content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}
    delete:
      tags: [watches]
      summary: End it
      x-role: analyst
      responses: {'204': {description: Done}, default: {$ref: '#/components/responses/problem'}}
  /events:
    get:
      tags: [events]
      summary: Every public event from now on
      x-role: viewer
      responses: {'200': {description: Each is named after its topic, content: {text/event-stream: {}}}, default: {$ref: '#/components/responses/problem'}}
  /checkup:
    get:
      tags: [checkup]
      summary: The caller's roles and the state of the services and topics
      x-role: viewer
      responses: {'200': {description: What windfall doctor reports, content: {application/json: {example: {version: 1.1.0, roles: [admin], service_faults: [], topic_faults: []}}}}, default: {$ref: '#/components/responses/problem'}}
  /checkup/upload:
    post:
      tags: [checkup]
      summary: Count the bytes of a body and keep none
      x-role: viewer
      requestBody: {content: {application/octet-stream: {}}}
      responses: {'200': {description: How many arrived, content: {application/json: {example: {bytes: 1048576}}}}, default: {$ref: '#/components/responses/problem'}}
  /dead-letters:
    get:
      tags: [dead letters]
      summary: List them from the newest
      x-role: admin
      parameters: [{$ref: '#/components/parameters/offset'}, {$ref: '#/components/parameters/limit'}]
      responses: {'200': {$ref: '#/components/responses/page'}, default: {$ref: '#/components/responses/problem'}}
  /dead-letters/{id}/replay:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [dead letters]
      summary: Send one to its topic again. Values that were held back are then stored as true
      x-role: admin
      responses: {'200': {description: The dead letter, content: {application/json: {schema: {type: object}}}}, default: {$ref: '#/components/responses/problem'}}

components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, bearerFormat: JWT}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string, pattern: '^[A-Za-z0-9._-]{1,64}$'}}
    'n': {name: 'n', in: path, required: true, description: From 0., schema: {type: integer}}
    version: {name: version, in: path, required: true, description: A number or latest., schema: {type: string}}
    idempotencyKey: {name: Idempotency-Key, in: header, description: Becomes the run's id. With another body it gives 409., schema: {type: string}}
    status: {name: status, in: query, schema: {type: string, enum: [queued, running, done, failed, cancelled]}}
    search: {name: search, in: query, description: A part of the name or the id in any case., schema: {type: string, maxLength: 200}}
    marketId: {name: market_id, in: query, schema: {type: string}}
    watchId: {name: watch_id, in: query, schema: {type: string}}
    offset: {name: offset, in: query, schema: {type: integer, default: 0}}
    limit: {name: limit, in: query, schema: {type: integer, default: 50, maximum: 500}}
    year: {name: year, in: query, description: Only this calendar year., schema: {type: integer}}
    method: {name: method, in: query, description: The default is outlook for a forward test and empirical otherwise., schema: {type: string, enum: [outlook, empirical, jump_diffusion, resample_years]}}
    forward: {name: forward, in: query, description: Fit to the earlier years alone and test the later ones' totals., schema: {type: boolean, default: false}}
    interval: {name: min_interval_seconds, in: query, description: It may also stand among the project's keys., schema: {type: integer, default: 10}}
    currency: {name: currency, in: query, description: Of a new market., schema: {type: string}}
    reader: {name: settings, in: query, description: The keys of a market.history item., schema: {type: object}, example: {time_zone: Europe/Berlin}}
  requestBodies:
    project: {required: true, content: {application/yaml: {schema: {type: string}}, application/json: {schema: {$ref: /schemas/project.schema.json}}}}
    option: {required: true, content: {application/yaml: {schema: {type: string}}, application/json: {schema: {$ref: /schemas/option.schema.json}}}}
    files:
      required: true
      content:
        application/octet-stream: {}
        multipart/form-data:
          schema:
            type: object
            properties:
              file: {type: array, items: {type: string, format: binary}}
              settings: {type: string, description: A JSON list with each file's own settings.}
  responses:
    accepted: {description: Its address is in Location., content: {application/json: {example: {id: my-run}}}}
    page: {description: One page, content: {application/json: {example: {items: [], total: 0, offset: 0, limit: 50}}}}
    problem:
      description: RFC 9457. After 429 or 503 try again.
      content:
        application/problem+json:
          example: {type: 'about:blank', title: Bad Request, status: 400, detail: 'start_year: is required.', errors: [{key: start_year, message: is required., choices: []}]}
