# Not built or run by the project. From the repository's root:
#   docker build -f deploy/container/Dockerfile -t cogeneration .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN for project in edge/Cogeneration.Edge edge/Cogeneration.Simulator central/Cogeneration.Central central/Cogeneration.Inspect; do \
      dotnet publish "$project" -c Release -p:RestoreLockedMode=true -o "/programs/${project##*.}" || exit 1; \
    done

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /programs /opt/cogeneration
ENV PATH=/opt/cogeneration/Central:/opt/cogeneration/Edge:/opt/cogeneration/Inspect:/opt/cogeneration/Simulator:$PATH COGEN_DATA=/data
RUN install -d -m 700 -o $APP_UID /data && install -d -m 755 -o $APP_UID /broker
USER $APP_UID
VOLUME /data
EXPOSE 5443 8883
CMD ["cogen-central", "serve", "--urls", "https://0.0.0.0:5443", "--broker", "0.0.0.0:8883"]
