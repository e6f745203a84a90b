import type { Library } from './library.js';

export const databases: Library = {
  docs: 'https://node-postgres.com/apis/pool',
  packages: `pg postgres mysql mysql2 mariadb mssql mongodb mongoose knex sequelize typeorm @prisma/client redis @redis/*
    ioredis iovalkey cassandra-driver neo4j-driver surrealdb sqlite sqlite3 better-sqlite3 oracledb @mikro-orm/*
    @electric-sql/pglite @duckdb/node-api`,
  runs: { inline: '*.{transaction,$transaction,withTransaction}()' },
  does: {
    opens: `() .{Pool,Redis,Cluster,Database,PrismaClient,Sequelize,open,createPool,createConnection,driver}()
      *.{connect,$connect,initialize}() .{PGlite,DuckDBInstance}{,.create}() .MikroORM.init()`,
    writes: '*.{create,createMany,insert,insertOne,insertMany,save}() *.migrate.*() *.runMigrations()',
    fetches: '*.{query,execute,find,findOne,findAll,findMany,findFirst,findUnique,get,count,toArray,authenticate}()',
  },
  promises: '*.{connect,$connect,initialize,open,init}() .{PGlite,DuckDBInstance}.create()',
  lagging: '.DataSource().isInitialized',
  keeps: { settings: '{,.Surreal}().{authenticate,signin,signup}()' },
};

/** `pg` and Sequelize are missing because they close idle connections after ten seconds. */
export const connectionPools: Library = {
  docs: 'https://github.com/porsager/postgres#connection-timeout',
  packages: 'postgres mysql mysql2 mariadb mongodb knex ioredis iovalkey',
  pools: '() .{MongoClient,createPool,Redis,Cluster,knex}()',
};

export const connections: Library = {
  docs: 'https://node-postgres.com/apis/client#clientend',
  packages: 'pg mysql mysql2 mariadb mongodb redis @redis/client amqplib bullmq',
  connects: '.{Client,createClient}().connect() {,.MongoClient}.connect() .{createConnection,Queue,QueueEvents}()',
};

/** Its client is often generated into the project, and imported from there. */
export const prisma: Library = {
  docs: 'https://www.prisma.io/docs/orm/more/help-and-troubleshooting/nextjs-help',
  packages: '?',
  pools: '.PrismaClient()',
};

/** A connection is only a path to files, and holds nothing open. */
export const lanceDb: Library = {
  docs: 'https://lancedb.github.io/lancedb/js/functions/connect/',
  packages: '@lancedb/lancedb vectordb',
  does: { makes: '.connect()', writes: '*.{createTable,createEmptyTable,add}()' },
};
